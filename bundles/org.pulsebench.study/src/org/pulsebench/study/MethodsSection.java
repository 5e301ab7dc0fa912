package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Report;

/**
 * One account of the whole study. It has each step's own sentences, and sums up what differed from
 * recording to recording.
 */
record MethodsSection(Study study, List<Analysis.Outcome> analyses) {
  private static final int LONGEST_PARAGRAPH = 1000;

  void write(Report report, Pipeline pipeline, Context context) throws IOException {
    Catalog catalog = context.catalog();
    List<List<String>> accounts = new ArrayList<>();
    for (RecordingResult one : study.done()) {
      accounts.add(ResultSummary.read(one.folder()).texts("methods"));
    }
    PipelineRunner runner = new PipelineRunner(pipeline, catalog);
    List<Run.Method> cleaning = new ArrayList<>();
    List<Run.Method> measuring = new ArrayList<>();
    for (int k = 0; k < runner.steps().size(); k++) {
      (runner.steps().get(k).plugin() instanceof Measure ? measuring : cleaning)
          .add(withCommonNotes(Run.Method.of(runner.parts(k), List.of()), k, accounts));
    }
    if (study.done().stream().anyMatch(one -> !one.curves().isEmpty())) {
      stability(catalog).ifPresent(measuring::add);
    }
    measuring.addAll(new SulcusSection(study).methods(pipeline, catalog));
    report.heading("Methods");
    report.paragraph(recordings());
    String start =
        "Each recording was processed with Pulsebench"
            + context
                .command()
                .map(study -> " " + study.version().replaceFirst("^(\\d+\\.\\d+\\.\\d+).*", "$1"))
                .orElse("")
            + " and its pipeline "
            + Words.quote(pipeline.name())
            + ".";
    StringBuilder paragraph = new StringBuilder(start);
    for (Run.Method method : cleaning) {
      if (paragraph.length() + method.text().length() > LONGEST_PARAGRAPH) {
        report.paragraph(paragraph.toString().strip());
        paragraph.setLength(0);
      }
      paragraph.append(' ').append(method.text());
    }
    report.paragraph((paragraph + " " + outcome()).strip());
    report.paragraph((text(measuring) + " " + study.alignment()).strip() + " " + averaging());
    Set<String> references = new TreeSet<>();
    Stream.concat(cleaning.stream(), measuring.stream())
        .flatMap(method -> method.citations().stream())
        .forEach(
            one ->
                references.add(
                    one.authorYear()
                        + ". "
                        + one.reference()
                        + (one.doi().isEmpty() ? "" : " doi:" + one.doi())));
    // Analyses that were made alike are described once.
    Map<String, List<String>> byText = new LinkedHashMap<>();
    for (Analysis.Outcome one : analyses) {
      one.summary()
          .ifPresent(
              summary -> {
                byText
                    .computeIfAbsent(summary.text("methods"), text -> new ArrayList<>())
                    .add(Words.quote(one.analysis().name()));
                references.addAll(summary.texts("references"));
              });
    }
    byText.forEach(
        (text, names) ->
            report.paragraph(
                (names.size() > 1
                        ? "The analyses " + Words.list(names) + " were"
                        : "The analysis " + names.get(0) + " was")
                    + " made as follows. "
                    + text));
    if (analyses.size() > 1) {
      report.paragraph("No correction was made for the number of analyses.");
    }
    if (!references.isEmpty()) {
      report.subheading("References");
      report.references(List.copyOf(references));
    }
  }

  /** What a step found belongs in the study's methods if it found the same in every recording. */
  private static Run.Method withCommonNotes(
      Run.Method method, int step, List<List<String>> accounts) {
    List<List<String>> notes =
        accounts.stream()
            .map(
                own ->
                    step < own.size() && own.get(step).startsWith(method.text())
                        ? List.of(
                            own.get(step)
                                .substring(method.text().length())
                                .strip()
                                .split("(?<=\\.) (?=\\p{Lu})"))
                        : List.<String>of())
            .toList();
    // A later sentence may refer to an earlier one. Counts of trials are summed up afterwards.
    Stream<String> common =
        notes.get(0).stream()
            .takeWhile(
                note ->
                    !note.matches(".*\\d trials?\\b.*")
                        && notes.stream().allMatch(own -> own.contains(note)));
    return new Run.Method(
        method.step(),
        Stream.concat(Stream.of(method.text()), common).collect(Collectors.joining(" ")).strip(),
        method.citations());
  }

  private static String text(List<Run.Method> methods) {
    return methods.stream().map(Run.Method::text).collect(Collectors.joining(" "));
  }

  /** The job's own settings describe it. */
  private Optional<Run.Method> stability(Catalog catalog) {
    Path results =
        study.done().stream()
            .filter(one -> !one.curves().isEmpty())
            .findFirst()
            .orElseThrow()
            .folder()
            .resolve(Task.STABILITY);
    Pipeline used = PipelineFile.read(results.resolve("pipeline.yaml"), catalog);
    return catalog.all(ExtensionPoint.JOB_SETTINGS).stream()
        .filter(job -> used.pluginSettings().containsKey(job.id()))
        .findFirst()
        .map(
            job ->
                Run.Method.of(
                    List.of(job.configure(used.pluginSettings().getOrDefault(job.id(), Map.of()))),
                    List.of()));
  }

  private String recordings() {
    Experiment experiment = study.experiment();
    List<String> factors =
        study.plan().by().stream()
            .map(
                factor ->
                    factor
                        + " ("
                        + String.join(", ", experiment.levels(factor))
                        + "; "
                        + (experiment.isWithinSubjects(factor) ? "within" : "between")
                        + " subjects)")
            .toList();
    StringBuilder text =
        new StringBuilder(
            "We analysed "
                + Words.count(Study.names(study.done()).size(), "recording")
                + " of "
                + Words.count(experiment.levels(Entry.SUBJECT).size(), "subject")
                + (factors.isEmpty() ? "" : ", with the " + Words.list("factor", factors))
                + ".");
    Sample runs = SampleSection.sample(study.done(), "runs");
    if (runs.mean() > 1) {
      text.append(
          " A recording consisted of "
              + range(runs)
              + " runs, which were joined and cleaned together, so that they had the same bad"
              + " channels and every trial had the same weight.");
    }
    text.append(new SulcusSection(study).hands());
    if (study.isTep()) {
      text.append(
          " The recordings had "
              + range(SampleSection.sample(study.done(), "channels"))
              + " EEG channels.");
    }
    if (!study.plan().exclusions().isEmpty()) {
      text.append(
          " We excluded "
              + Words.list(
                  study.plan().exclusions().stream()
                      .map(one -> one.name() + " (" + one.reason() + ")")
                      .toList())
              + ".");
    }
    if (!study.failed().isEmpty()) {
      text.append(
          " Processing failed for "
              + Words.count(study.failed().size(), "further recording")
              + ".");
    }
    return text.toString();
  }

  private static String range(Sample sample) {
    DoubleSummaryStatistics range = Arrays.stream(sample.values()).summaryStatistics();
    return Numbers.brief(range.getMin())
        + (range.getMax() > range.getMin() ? " to " + Numbers.brief(range.getMax()) : "");
  }

  private long count(Predicate<RecordingResult> test) {
    return Study.names(study.done().stream().filter(test).toList()).size();
  }

  private String outcome() {
    StringBuilder text = new StringBuilder();
    Sample trials = SampleSection.sample(study.done(), "trials");
    Sample bad = SampleSection.sample(study.done(), "bad_channels");
    text.append(
        "An average held "
            + summary(trials)
            + " trials, and a recording had "
            + summary(bad)
            + " bad channels.");
    Sample rates = SampleSection.sample(study.done(), "rate_hz");
    if (rates.values().length > 0) {
      text.append(" The cleaned responses had a rate of " + range(rates) + " Hz.");
    }
    long reviewed =
        count(one -> one.findings().stream().anyMatch(FindingCode.REVIEW_APPLIED::marks));
    if (reviewed > 0) {
      text.append(
          " Decisions from a review by eye were applied to "
              + Words.count(reviewed, "recording")
              + ".");
    }
    List<String> own =
        study.done().stream()
            .flatMap(one -> one.entry().own().keySet().stream())
            .map(column -> column.substring(column.indexOf(':') + 1))
            .distinct()
            .toList();
    if (!own.isEmpty()) {
      text.append(
          " The "
              + Words.list("setting", own)
              + (own.size() > 1 ? " were" : " was")
              + " given separately for "
              + Words.count(count(one -> !one.entry().own().isEmpty()), "recording")
              + ".");
    }
    if (!study.doubtful().isEmpty()) {
      text.append(
          " The automatic checks raised a doubt about "
              + Words.count(count(one -> !one.doubts().isEmpty()), "recording")
              + ", which stayed in the analysis.");
    }
    return text.toString();
  }

  private static String summary(Sample sample) {
    return !(sample.deviation() > 0)
        ? range(sample)
        : Sample.fixed(sample.mean(), 1)
            + " (SD "
            + Sample.fixed(sample.deviation(), 1)
            + ", range "
            + range(sample)
            + ")";
  }

  private String averaging() {
    boolean repeats =
        study.cells().stream().anyMatch(cell -> cell.recordings().size() > cell.subjects().size());
    List<String> pooled = Pooling.factors(study.experiment(), study.plan().by());
    return (repeats ? "A subject's recordings in one cell of the design were averaged first. " : "")
        + "Every subject had the same weight in the grand averages"
        + (pooled.isEmpty() ? "." : ", which pooled the levels of " + Words.list(pooled) + ".");
  }
}
