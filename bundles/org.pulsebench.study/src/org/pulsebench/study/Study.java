package org.pulsebench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.internal.experiment.CommonFrame;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * What came of all recordings.
 *
 * @param region the channels whose mean the report draws
 * @param alignment how the responses were made comparable, in prose; empty if they were already
 */
record Study(
    Plan plan,
    List<RecordingResult> done,
    List<Study.Failure> failed,
    List<Cell> cells,
    List<String> region,
    String alignment) {
  static final String LIKENESS = "likeness";

  private static final int FEWEST_TO_COMPARE = 5;
  private static final double OUTLIER_Z = 3.5;

  record Failure(Entry entry, String reason) {}

  static Study gather(Plan plan, Map<Task, String> failures, Context context) throws IOException {
    List<RecordingResult> done = new ArrayList<>();
    List<Failure> failed = new ArrayList<>();
    for (int k = 0; k < plan.tasks().size(); k++) {
      Entry entry = plan.cohort().entries().get(k);
      Task task = plan.tasks().get(k);
      if (failures.containsKey(task)) {
        failed.add(new Failure(entry, failures.get(task)));
      } else {
        done.addAll(RecordingResult.readAll(entry, task, plan.cohort().conditionColumn()));
      }
    }
    if (done.isEmpty()) {
      return new Study(plan, done, failed, List.of(), List.of(), "");
    }
    Responses responses = Responses.of(done, plan, context);
    List<List<String>> levels = List.copyOf(experiment(plan, done).cells(plan.by()).keySet());
    List<List<RecordingResult>> groups =
        levels.stream()
            .map(
                cell ->
                    done.stream().filter(one -> one.row().cells(plan.by()).equals(cell)).toList())
            .toList();
    List<GrandAverage> averages =
        groups.stream().map(group -> responses.average(group, context)).toList();
    List<String> region = region(plan.options(), averages, done.get(0).isTep());
    Cell[] cells = new Cell[levels.size()];
    context
        .task("", 0.5, 1)
        .forEach(
            cells.length,
            k ->
                cells[k] =
                    Cell.of(
                        levels.get(k), groups.get(k), averages.get(k), region, responses, context));
    Study study = new Study(plan, done, failed, List.of(cells), region, responses.methods());
    study.cells.forEach(cell -> study.compareWithin(cell, context));
    study.cells.forEach(
        cell -> responses.reportDifferences(cell.recordings(), plan.options().pool(), context));
    Pooling.report(
        study.experiment(),
        plan.by(),
        plan.options().pool(),
        "A grand average",
        factor ->
            "Keep them apart with --by "
                + String.join(",", Stream.concat(plan.by().stream(), Stream.of(factor)).toList())
                + ", or give --pool "
                + factor
                + " if that is intended.",
        context);
    if (!study.doubtful().isEmpty()) {
      context.report(
          FindingCode.DOUBTFUL_RECORDINGS.of(
              "The grand averages and tables include "
                  + Words.count(study.doubtful().size(), "doubtful recording")
                  + ". The quality table says which, and why."));
    }
    return study;
  }

  /**
   * Without --roi or --site it is the largest channel of all cells together, a choice that favours
   * none of them.
   */
  private static List<String> region(
      StudyOptions options, List<GrandAverage> averages, boolean isTep) {
    GrandAverage sum = new GrandAverage(averages.get(0).mean().times());
    averages.forEach(average -> sum.add(average.mean()));
    Evoked all = sum.mean();
    List<String> named =
        (options.roi().isEmpty() ? options.site().stream() : options.roi().stream())
            .flatMap(
                name ->
                    IntStream.concat(
                            all.montage().find(name).stream(),
                            all.montage().find(CommonFrame.name(name)).stream())
                        .limit(1)
                        .boxed())
            .distinct()
            .map(c -> all.montage().get(c).name())
            .toList();
    int from = all.times().from(15);
    double[] sizes =
        Arrays.stream(all.samples())
            .mapToDouble(
                trace ->
                    Arrays.stream(trace, from, Math.max(from, all.times().to(isTep ? 350 : 50)))
                        .filter(Double::isFinite)
                        .map(uv -> uv * uv)
                        .sum())
            .toArray();
    return named.isEmpty()
        ? List.of(all.montage().get(Vectors.argMax(sizes, 0, sizes.length)).name())
        : named;
  }

  private static Experiment experiment(Plan plan, List<RecordingResult> done) {
    return new Experiment(
        plan.cohort().columns(), done.stream().map(RecordingResult::row).toList());
  }

  /** The recordings that have results. */
  Experiment experiment() {
    return experiment(plan, done);
  }

  Cohort cohort() {
    return plan.cohort();
  }

  boolean isTep() {
    return done.stream().allMatch(RecordingResult::isTep);
  }

  /** The columns of measures.csv that the recordings' summaries give. */
  List<String> measures() {
    return done.stream()
        .flatMap(outcome -> outcome.measures().keySet().stream())
        .distinct()
        .toList();
  }

  private void compareWithin(Cell cell, Context context) {
    List<RecordingResult> group = cell.recordings();
    markOutliers(
        group,
        outcome -> Math.log(outcome.measure("gmfa_early_uv")),
        Math.log(2),
        "It has a far larger early response than the others.");
    markOutliers(
        group,
        outcome -> Math.log(outcome.measure("gmfa_late_uv")),
        Math.log(2),
        "It has a far larger late response than the others.");
    markOutliers(
        group,
        outcome -> -Math.log(outcome.measure("gmfa_early_uv")),
        Math.log(2),
        "It has a far smaller early response than the others.");
    markOutliers(
        group, outcome -> -outcome.measure(LIKENESS), 0.3, "Its response is unlike the others.");
    if (!cell.rareChannels().isEmpty()) {
      context.report(
          FindingCode.COMMON_SUBSET
              .of(
                  "In the grand average"
                      + (cell.levels().isEmpty() ? "" : " of " + Words.quote(cell.name()))
                      + ", fewer than half of the recordings have "
                      + Words.list("channel", cell.rareChannels())
                      + ".")
              .onChannels(cell.rareChannels()));
    }
  }

  /**
   * A value must exceed the median both by robust standard deviations and by a least amount, since
   * a study may be very even.
   */
  private static void markOutliers(
      List<RecordingResult> group,
      ToDoubleFunction<RecordingResult> measure,
      double least,
      String doubt) {
    double[] values = group.stream().mapToDouble(measure).filter(Double::isFinite).toArray();
    if (values.length >= FEWEST_TO_COMPARE) {
      double limit =
          Vectors.median(values)
              + Math.max(least, OUTLIER_Z * 1.4826 * Vectors.medianDeviation(values));
      group.stream()
          .filter(outcome -> measure.applyAsDouble(outcome) > limit)
          .forEach(outcome -> outcome.findings().add(FindingCode.UNLIKE_THE_GROUP.of(doubt)));
    }
  }

  List<RecordingResult> doubtful() {
    return done.stream().filter(outcome -> !outcome.doubts().isEmpty()).toList();
  }

  /** The codes of each doubtful recording's doubts, in any of its conditions. */
  Map<String, Set<String>> doubtCodes() {
    Map<String, Set<String>> codes = new LinkedHashMap<>();
    for (RecordingResult outcome : doubtful()) {
      codes
          .computeIfAbsent(outcome.entry().name(), name -> new LinkedHashSet<>())
          .addAll(outcome.doubts().stream().map(Finding::code).toList());
    }
    return codes;
  }

  /** The recordings of some results, each once, though it may have several conditions. */
  static List<String> names(List<RecordingResult> results) {
    return results.stream().map(outcome -> outcome.entry().name()).distinct().toList();
  }

  String tally() {
    return names(done).size()
        + " of "
        + Words.count(cohort().entries().size(), "recording")
        + " done, "
        + names(doubtful()).size()
        + " of them doubtful.";
  }
}
