package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.Report;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ViewModel;

/** The study as the draft of a results section, and as the workbench shows it. */
final class StudyReport {
  private StudyReport() {}

  static ViewModel viewModel(Study study) {
    ResponseSection responses = new ResponseSection(study);
    QualitySection quality = new QualitySection(study);
    Optional<Evoked> first = study.cells().stream().findFirst().map(Cell::mean);
    List<Figure> curves = new ConvergenceSection(study).figures();
    return new ViewModel(
        "study",
        study.cohort().name() + " · " + study.tally(),
        first,
        new Focus(
            study.region().stream().findFirst().orElse(""),
            study.isTep() ? 100 : 20,
            responses.zoom()),
        Map.of(
            "averages",
                Panel.of(
                    focus ->
                        first.isEmpty()
                            ? new Note("No recording has a result.")
                            : new Tiles(responses.butterflies(focus.zoom(), focus.channel()), 1.8)),
            "convergence",
                Panel.of(
                    focus ->
                        curves.isEmpty()
                            ? new Note("No recording has a convergence.")
                            : new Tiles(curves, 1.6))),
        Map.of("quality", quality.table()),
        Recordings.of(study.failed(), quality.worstFirst()));
  }

  /** The pipeline is empty if no recording has a result. */
  static void write(
      Study study,
      List<Analysis.Outcome> analyses,
      Optional<Pipeline> pipeline,
      Path file,
      Context context)
      throws IOException {
    Report report = new Report("Study", study.cohort().name());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Recordings done",
        Study.names(study.done()).size() + " of " + study.cohort().entries().size());
    facts.put("Subjects", "" + study.experiment().levels(Entry.SUBJECT).size());
    facts.put("Doubtful", "" + Study.names(study.doubtful()).size());
    facts.put("Failed", "" + study.failed().size());
    report.facts(facts);
    report.findings(context.findings());
    if (!study.failed().isEmpty()) {
      report.heading("Failed recordings");
      report.table(
          List.of("Recording", "Cause"),
          study.failed().stream()
              .map(failure -> List.<Object>of(failure.entry().name(), failure.reason()))
              .toList());
    }
    if (pipeline.isPresent()) {
      verdicts(study, analyses, report);
      new SampleSection(study).write(report);
      new ResponseSection(study).write(report);
      new SulcusSection(study).write(report);
      for (Analysis.Outcome one : analyses) {
        if (one.failure().isEmpty()) {
          report.heading("Analysis: " + one.analysis().name());
          report.include(one.folder(), one.analysis().name());
        }
      }
      new QualitySection(study).write(report);
      new ConvergenceSection(study).write(report);
      new MethodsSection(study, analyses).write(report, pipeline.get(), context);
    }
    report.write(file, pipeline.map(Pipeline::versions).orElse(Map.of()));
  }

  private static void verdicts(Study study, List<Analysis.Outcome> analyses, Report report) {
    if (study.plan().file().analyses().isEmpty()) {
      return;
    }
    report.heading("Findings");
    if (analyses.isEmpty()) {
      report.paragraph("The analyses have not ended. Run the study again if it was stopped.");
    } else {
      report.table(
          List.of("Analysis", "Result"),
          analyses.stream()
              .map(
                  one ->
                      List.<Object>of(
                          one.analysis().name(),
                          one.summary()
                              .map(own -> own.text("verdict"))
                              .orElse("It failed. " + one.failure().orElse(""))))
              .toList());
    }
  }
}
