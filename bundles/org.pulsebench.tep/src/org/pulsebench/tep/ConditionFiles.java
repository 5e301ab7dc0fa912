package org.pulsebench.tep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Context;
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
    ConditionFigures figures =
        new ConditionFigures(conditions.stream().map(one -> one.outcome().tep).toList());
    report.figures(
        "conditions-gmfa",
        List.of(figures.gmfa()),
        1,
        300,
        "All trials were cleaned together, and each condition was averaged apart. The job contrast"
            + " tests whether two of them differ.");
    figures
        .region()
        .ifPresent(
            plot ->
                report.figures(
                    "conditions-region", List.of(plot), 1, 300, "The region in each condition."));
    report.write(results.file("report.html"), pipeline.versions());
  }
}
