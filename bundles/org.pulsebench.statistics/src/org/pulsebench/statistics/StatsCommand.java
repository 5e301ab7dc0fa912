package org.pulsebench.statistics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Fits a model to a table from the command line. */
public final class StatsCommand implements Command<StatsCommand.Options> {

  /** The arguments of {@code pulsebench stats}. */
  public record Options(
      @Setting(
              label = "Model",
              positional = true,
              placeholder = "MODEL",
              examples = {"lme", "gee", "ttest", "lm", "welch", "cor", "icc"},
              help =
                  "A linear model (lm) or mixed model (lme), generalised estimating equations"
                      + " (gee), a paired t-test (ttest), Welch's test (welch), a correlation (cor)"
                      + " or an intraclass correlation (icc).")
          Optional<String> model,
      @Setting(
              label = "Tables",
              positional = true,
              placeholder = "TABLE",
              help = "One row for each observation. Several tables are stacked.")
          List<Path> tables,
      @Setting(
              label = "Formula",
              placeholder = "F",
              help = "As in R: \"RMS ~ type + distance + (1 + distance | subject)\".")
          Optional<String> formula,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the results.")
          Path out,
      @Setting(
              label = "REML",
              initial = "false",
              help = "Fits lme by restricted maximum likelihood.")
          boolean reml,
      @Setting(
              label = "Subject",
              placeholder = "COLUMN",
              help = "The columns that tell whose a row is; by default" + " \"subject\".")
          List<String> subject,
      @Setting(
              label = "Filter",
              placeholder = "COLUMN=VALUE",
              help =
                  "Takes only these rows, as in window=early. Given twice for a column, it takes"
                      + " both values.")
          List<String> where,
      @Setting(
              label = "Earlier run",
              placeholder = "FILE",
              help = "The pipeline.yaml of an earlier run, which gives whatever is left out here.")
          Optional<Path> pipeline,
      @Setting(
              label = "Small sample",
              initial = "false",
              help =
                  "Corrects gee's standard errors and tests for few subjects, in all or at a"
                      + " level.")
          boolean smallSample,
      @Setting(
              label = "Pool",
              placeholder = "COLUMN",
              help =
                  "Pools the levels of these columns on purpose. Except in lme and gee, each"
                      + " subject's rows are averaged over them.")
          List<String> pool) {
    /** Checks the flags that depend on each other. */
    public Options {
      if (pipeline.isEmpty() && (model.isEmpty() || tables.isEmpty() || formula.isEmpty())) {
        throw new IllegalArgumentException(
            "Give a MODEL, a TABLE and a --formula, or the --pipeline of an earlier run.");
      }
      if (pipeline.isEmpty() && Model.named(model.get()).isEmpty()) {
        throw new IllegalArgumentException(
            "There is no model "
                + Words.quote(model.get())
                + ". "
                + Words.suggest(model.get(), Model.IDS));
      }
    }
  }

  @Override
  public void run(Options options, Context context) throws IOException {
    ModelSpec spec = ModelSpec.of(options, context);
    try (ResultFolder results = ResultFolder.open(options.out(), "stats")) {
      results.protect(spec.tables());
      results.protect(options.pipeline().stream().toList());
      results.expect(StatsFiles.NAMES);
      Analysis analysis = Analysis.of(spec, context);
      StatsFiles.write(analysis, results, context);
      results.commit();
      context.deliver(StatsReport.viewModel(analysis));
      for (Estimate e : StatsReport.tested(analysis.fit())) {
        context.print(
            Words.printable(e.term())
                + ": "
                + Digits.figure(e.value())
                + " (95% interval "
                + Digits.interval(e)
                + ")"
                + (Double.isNaN(e.p()) ? "" : ", p = " + Digits.figure(e.p())));
      }
      context.print(Words.printable(new Prose(analysis).verdict()));
    }
    context.print("Report: " + options.out().resolve("report.html"));
  }
}
