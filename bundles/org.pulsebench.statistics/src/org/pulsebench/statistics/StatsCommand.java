package org.pulsebench.statistics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Fits a model to a table from the command line. */
public final class StatsCommand implements Command<StatsCommand.Options> {
  /** What can be fitted. */
  public enum Model {
    LME,
    GEE,
    TTEST
  }

  /** The arguments of {@code pulsebench stats}. */
  public record Options(
      @Setting(
              label = "Model",
              positional = true,
              placeholder = "MODEL",
              examples = {"lme", "gee", "ttest"},
              help =
                  "A linear mixed model (lme), generalised estimating equations (gee), or a paired"
                      + " t-test (ttest).")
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
              help =
                  "The columns that group the rows for gee, or pair them for ttest; by default"
                      + " \"subject\".")
          List<String> subject,
      @Setting(
              label = "Filter",
              placeholder = "COLUMN=VALUE",
              help = "Takes only these rows, as in window=early.")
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
          boolean smallSample) {
    /** Checks the flags that depend on each other. */
    public Options {
      if (pipeline.isEmpty() && (model.isEmpty() || tables.isEmpty() || formula.isEmpty())) {
        throw new IllegalArgumentException(
            "Give a MODEL, a TABLE and a --formula, or the --pipeline of an earlier run.");
      }
      if (pipeline.isEmpty() && ModelSpec.model(model.get()).isEmpty()) {
        throw new IllegalArgumentException(
            "There is no model "
                + Words.quote(model.get())
                + ". "
                + Words.suggest(model.get(), List.of("lme", "gee", "ttest")));
      }
      if (where.stream().anyMatch(test -> !test.contains("="))) {
        throw new IllegalArgumentException("Give any --where as COLUMN=VALUE.");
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
      Fit fit = fit(spec, context);
      StatsFiles.write(fit, spec, results, context);
      results.commit();
      context.deliver(StatsFiles.viewModel(fit, spec.formula()));
      fit.estimates().stream()
          .filter(Estimate::isTested)
          .forEach(
              e ->
                  context.print(
                      Words.printable(e.term())
                          + ": "
                          + StatsFiles.figure(e.value())
                          + " (95% interval "
                          + StatsFiles.interval(e)
                          + "), p = "
                          + StatsFiles.figure(e.p())));
    }
    context.print("Report: " + options.out().resolve("report.html"));
  }

  static Fit fit(ModelSpec options, Context context) {
    Formula formula = Formula.parse(options.formula());
    boolean mixed = options.model() == Model.LME;
    if (mixed == formula.random().isEmpty()) {
      throw new InputException(
          mixed
              ? "A mixed model needs a random term. Add one such as (1 | subject)."
              : "Only lme has random terms. Take them out, and name the grouping column with"
                  + " --subject.");
    }
    Set<String> columns = formula.columns();
    columns.addAll(mixed ? List.of() : options.subject());
    Map<String, String> where = new LinkedHashMap<>();
    options.where().forEach(test -> where.put(test.split("=", 2)[0], test.split("=", 2)[1]));
    Table table = Table.read(options.tables(), columns, where, context);
    if (options.model() == Model.TTEST) {
      return PairedTest.fit(formula, table, options.subject(), context);
    }
    double[] y = formula.response().values(table);
    Design design = Design.of(formula.fixed(), formula.variables(), table).independent(context);
    double[] left =
        Matrices.projectOut(
            new double[][] {y}, Matrices.span(design.columns().toArray(double[][]::new), 0))[0];
    if (!(Vectors.norm(left) > 1e-10 * Vectors.norm(y))) {
      throw new InputException(
          "The fixed effects predict "
              + Words.quote(formula.response().name())
              + " exactly, which leaves no variance to test against. Check the formula.");
    }
    List<List<Integer>> subjects =
        mixed ? List.of() : List.copyOf(table.groups(options.subject()).values());
    Fit fit =
        mixed
            ? MixedModel.fit(formula, design, table, options.reml(), context)
            : Gee.fit(
                design,
                y,
                subjects,
                SubjectCounts.of(formula, table, subjects),
                options.smallSample(),
                context);
    if (!fit.hasConverged()) {
      context.report(
          FindingCode.FIT_NOT_CONVERGED.of(
              "The fit did not converge, so do not rely on its estimates. Try a simpler model."));
    }
    return fit;
  }
}
