package org.pulsebench.statistics.display;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.settings.SettingsType;

/**
 * Fits several models to several parts of a table with {@code stats}, and gathers their estimates.
 */
public final class TabulateCommand implements Command<TabulateCommand.Options> {
  private static final String JOB = "tabulate";
  private static final String TABLE = "estimates.csv";

  /** The arguments of {@code pulsebench tabulate}. */
  public record Options(
      @Setting(
              label = "Tables",
              positional = true,
              placeholder = "TABLE",
              help = "One row for each observation. Several tables are stacked.")
          List<Path> tables,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the results.")
          Path out,
      @Setting(
              label = "Model",
              placeholder = "MODEL",
              examples = {"lme", "gee"},
              help = "Any model of stats.")
          Optional<String> model,
      @Setting(
              label = "Formulas",
              placeholder = "NAME=FORMULA",
              help = "A formula, and the name of its rows in the table.")
          Map<String, String> formulas,
      @Setting(
              label = "Panels",
              placeholder = "COLUMN",
              help = "The columns whose levels are fitted separately, and stand side by side.")
          List<String> panels,
      @Setting(
              label = "Filter",
              placeholder = "COLUMN=VALUE",
              help = "Takes only these rows, as for stats.")
          List<String> where,
      @Setting(
              label = "Pool",
              placeholder = "COLUMN",
              help = "Factors that are pooled on purpose wherever a formula leaves them out.")
          List<String> pool,
      @Setting(
              label = "Small sample",
              initial = "false",
              help = "Corrects gee for few subjects, as for stats.")
          boolean smallSample,
      @Setting(
              label = "Earlier run",
              placeholder = "FILE",
              help = "The pipeline.yaml of an earlier run, which gives whatever is left out here.")
          Optional<Path> pipeline) {
    /** Checks the flags that depend on each other. */
    public Options {
      if (pipeline.isEmpty() && (tables.isEmpty() || model.isEmpty() || formulas.isEmpty())) {
        throw new IllegalArgumentException(
            "Give a TABLE, a --model and --formulas, or the --pipeline of an earlier run.");
      }
    }
  }

  @Override
  public void run(Options given, Context context) throws IOException {
    StoredOptions<Options> stored = new StoredOptions<>(JOB, new SettingsType<>(Options.class));
    Options options = stored.complete(given, given.pipeline(), context);
    try (ResultFolder results = ResultFolder.open(options.out(), JOB)) {
      results.protect(options.tables());
      results.protect(given.pipeline().stream().toList());
      results.expect(List.of("report.html", "summary.json", StoredOptions.FILE, TABLE));
      ModelTable table = ModelTable.fit(options, context);
      table.estimates().write(results.file(TABLE));
      new Json()
          .put("version", 1)
          .put("job", JOB)
          .put("verdict", table.verdict())
          .put("methods", table.methods())
          .putFindings(context.findings())
          .write(results.file("summary.json"));
      table
          .report(context.findings())
          .write(
              results.file("report.html"),
              stored.write(options, options.tables(), results, context.catalog()));
      results.commit();
      context.print(table.verdict());
    }
    context.print("Report: " + options.out().resolve("report.html"));
  }
}
