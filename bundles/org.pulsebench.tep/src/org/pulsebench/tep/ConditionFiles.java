package org.pulsebench.tep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;

/** What lies beside the folders of several conditions. */
final class ConditionFiles {
  private ConditionFiles() {}

  static List<String> folders(List<Condition> conditions) {
    return FolderNames.of(conditions.stream().map(one -> one.label().replace(" ", "")).toList());
  }

  static void write(List<Condition> conditions, ResultFolder results, Context context)
      throws IOException {
    Tep first = conditions.get(0).outcome().tep;
    Pipeline pipeline = first.run().pipeline(context.used());
    PipelineFile.write(pipeline, results.file("pipeline.yaml"));
    List<String> folders = folders(conditions);
    Json byLabel = new Json();
    List<List<Object>> rows = new ArrayList<>();
    LinePlot plot =
        new LinePlot(
            "Global mean field amplitude",
            Axis.of(
                TepFigures.TIME,
                Math.max(-100, first.evoked().times().startMs()),
                Math.min(400, first.evoked().times().endMs())),
            Axis.around(
                "GMFA (µV)",
                conditions.stream()
                    .map(one -> one.outcome().tep)
                    .flatMapToDouble(
                        tep ->
                            Arrays.stream(tep.measures().gmfa())
                                .skip(tep.evoked().times().from(TepFigures.SCALE_FROM_MS)))));
    for (int k = 0; k < conditions.size(); k++) {
      Tep tep = conditions.get(k).outcome().tep;
      byLabel.put(tep.condition(), folders.get(k));
      rows.add(
          List.of(
              tep.condition(),
              tep.evoked().trialLog().accepted().size(),
              tep.measures().ofGmfa().earlyRmsUv(),
              tep.measures().ofGmfa().lateRmsUv(),
              folders.get(k) + "/report.html"));
      plot.namedLine(
          tep.condition(),
          tep.evoked().times().timesMs(),
          tep.measures().gmfa(),
          Canvas.Pen.of(Palette.series(k), 1.6));
    }
    new Json()
        .put("version", 1)
        .put("job", "tep")
        .put("recording", first.source())
        .put("pipeline", pipeline.name())
        .put("conditions", byLabel)
        .put("review", first.run().review().values())
        .putFindings(context.findings())
        .write(results.file("summary.json"));
    Report report = new Report("TMS-evoked potentials", first.source());
    report.findings(context.findings());
    report.heading("Conditions");
    report.table(
        List.of("Condition", "Trials", "Early GMFA (µV)", "Late GMFA (µV)", "Its report"), rows);
    report.figures(
        List.of(new TepFigures(first, Optional.empty()).bridged(plot, first.typicalValidFromMs())),
        1,
        300,
        "All trials were cleaned together, and each condition was averaged apart. The job contrast"
            + " tests whether two of them differ.");
    report.write(results.file("report.html"), pipeline.versions());
  }
}
