package org.pulsebench.statistics.display;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.core.text.Words;

/** Draws the columns of a tidy table over subjects, with the statistics behind the figure. */
public final class PlotCommand implements Command<PlotOptions> {
  private static final String JOB = "plot";
  private static final String TABLE = "descriptives.csv";

  @Override
  public void run(PlotOptions given, Context context) throws IOException {
    StoredOptions<PlotOptions> stored =
        new StoredOptions<>(JOB, new SettingsType<>(PlotOptions.class));
    PlotOptions options = stored.complete(given, given.pipeline(), context);
    try (ResultFolder results = ResultFolder.open(options.out(), JOB)) {
      results.protect(options.tables());
      results.protect(given.pipeline().stream().toList());
      results.expect(List.of("report.html", "summary.json", StoredOptions.FILE, TABLE));
      Plot plot =
          Plot.of(
              options.shiftBy().isEmpty()
                  ? options
                  : CurveShifts.write(
                      options, options.shiftBy().get(), results.file(CurveShifts.FILE), context),
              context);
      PlotReport words = new PlotReport(plot);
      words.descriptives().write(results.file(TABLE));
      new Json()
          .put("version", 1)
          .put("job", JOB)
          .put("kind", plot.kind().name().toLowerCase(Locale.ROOT))
          .put("subjects", plot.subjects())
          .put("verdict", words.verdict())
          .put("caption", words.caption())
          .put(
              "methods",
              options
                      .shiftBy()
                      .map(
                          column ->
                              "Each subject's curves were shifted until the sum of their absolute"
                                  + " differences from those at the last level of "
                                  + column
                                  + " was least. ")
                      .orElse("")
                  + "The values were described without a test, and every subject had the same"
                  + " weight in a mean.")
          .putFindings(context.findings())
          .write(results.file("summary.json"));
      words
          .report(context.findings())
          .write(
              results.file("report.html"),
              stored.write(options, options.tables(), results, context.catalog()));
      results.commit();
      context.print(Words.printable(words.verdict()));
    }
    context.print("Report: " + options.out().resolve("report.html"));
  }
}
