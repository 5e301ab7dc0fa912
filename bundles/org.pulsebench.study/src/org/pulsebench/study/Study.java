package org.pulsebench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * What came of all recordings.
 *
 * @param averages by level of the factor {@code by}; under the empty name without one
 */
record Study(
    Cohort cohort,
    List<RecordingResult> done,
    List<Study.Failure> failed,
    Optional<String> by,
    Map<String, GrandAverage> averages) {
  static final String LIKENESS = "likeness";
  private static final int FEWEST_TO_COMPARE = 5;
  private static final double OUTLIER_Z = 3.5;

  record Failure(Entry entry, String reason) {}

  static Study gather(
      Cohort cohort,
      List<Task> tasks,
      Map<Task, String> failures,
      Optional<String> by,
      Context context)
      throws IOException {
    Study study = new Study(cohort, new ArrayList<>(), new ArrayList<>(), by, new TreeMap<>());
    Set<String> rates = new TreeSet<>();
    for (int k = 0; k < tasks.size(); k++) {
      Entry entry = cohort.entries().get(k);
      if (failures.containsKey(tasks.get(k))) {
        study.failed.add(new Failure(entry, failures.get(tasks.get(k))));
      } else {
        for (RecordingResult outcome :
            RecordingResult.readAll(entry, tasks.get(k), cohort.conditionColumn())) {
          Evoked response = outcome.response(context);
          study
              .averages
              .computeIfAbsent(study.group(outcome), level -> new GrandAverage(response.times()))
              .add(response);
          rates.add(Numbers.brief(response.rateHz()));
          study.done.add(outcome);
        }
      }
      context.advance(0.5 * k / tasks.size());
    }
    if (rates.size() > 1) {
      context.report(
          FindingCode.COMMON_SUBSET.of(
              "The responses have rates of "
                  + Words.list(rates)
                  + " Hz. Each grand average has the times of its first recording, to which the"
                  + " others were interpolated."));
    }
    context
        .task("", 0.5, 1)
        .forEach(
            study.done.size(),
            k -> {
              RecordingResult outcome = study.done.get(k);
              try {
                outcome
                    .measures()
                    .put(
                        LIKENESS,
                        study
                            .averages
                            .get(study.group(outcome))
                            .likeness(outcome.response(context), 15, outcome.isTep() ? 350 : 50));
              } catch (IOException e) {
                throw new InputException(outcome.folder(), e);
              }
            });
    study.compareWithinGroups(context);
    return study;
  }

  private void compareWithinGroups(Context context) {
    for (String level : averages.keySet()) {
      List<RecordingResult> group =
          done.stream().filter(outcome -> group(outcome).equals(level)).toList();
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
      List<String> rare = averages.get(level).rareChannels();
      if (!rare.isEmpty()) {
        context.report(
            FindingCode.COMMON_SUBSET
                .of(
                    "In the grand average"
                        + (level.isEmpty() ? "" : " of " + Words.quote(level))
                        + ", fewer than half of the recordings have "
                        + Words.list("channel", rare)
                        + ".")
                .onChannels(rare));
      }
    }
    if (!doubtful().isEmpty()) {
      context.report(
          FindingCode.DOUBTFUL_RECORDINGS.of(
              "The grand averages and tables include "
                  + Words.count(doubtful().size(), "doubtful recording")
                  + ". The quality table says which, and why."));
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

  String group(RecordingResult outcome) {
    return by.map(outcome.entry()::factor).orElse("");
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
        + Words.count(cohort.entries().size(), "recording")
        + " done, "
        + names(doubtful()).size()
        + " of them doubtful.";
  }
}
