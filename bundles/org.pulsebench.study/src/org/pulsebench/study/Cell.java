package org.pulsebench.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * One combination of the design's levels, and what its subjects' responses have in common.
 *
 * @param mean the grand average, in which every subject has the same weight
 * @param rareChannels those that fewer than half of its recordings have
 */
record Cell(
    List<String> levels,
    List<RecordingResult> recordings,
    Evoked mean,
    List<Cell.Subject> subjects,
    List<String> rareChannels) {
  /** The traces of the mean of one person's recordings, on the times of the grand average. */
  record Subject(String name, List<RecordingResult> recordings, double[] region, double[] gmfa) {
    /** The mean over those of the recordings that have this measure. */
    double measure(String column) {
      return recordings.stream()
          .mapToDouble(one -> one.measure(column))
          .filter(Double::isFinite)
          .average()
          .orElse(Double.NaN);
    }
  }

  /** It also gives each recording its likeness to the others, whose sum it is told. */
  static Cell of(
      List<String> levels,
      List<RecordingResult> recordings,
      GrandAverage ofRecordings,
      List<String> region,
      Responses responses,
      Context context) {
    Map<String, List<RecordingResult>> bySubject = new LinkedHashMap<>();
    recordings.forEach(
        one -> bySubject.computeIfAbsent(one.row().subject(), name -> new ArrayList<>()).add(one));
    GrandAverage all = responses.start();
    List<Subject> subjects = new ArrayList<>();
    bySubject.forEach(
        (name, own) -> {
          GrandAverage average = responses.start();
          for (RecordingResult recording : own) {
            Evoked response = responses.of(recording, context);
            recording
                .measures()
                .put(
                    Study.LIKENESS,
                    ofRecordings.likeness(response, 15, recording.isTep() ? 350 : 50));
            average.add(response);
          }
          Evoked mean = average.mean();
          all.add(mean);
          int[] inRegion =
              region.stream()
                  .flatMapToInt(channel -> mean.montage().find(channel).stream())
                  .toArray();
          subjects.add(
              new Subject(
                  name,
                  own,
                  overChannels(
                      mean.pick(inRegion), values -> Vectors.mean(values, 0, values.length)),
                  overChannels(mean, Cell::spread)));
        });
    return new Cell(levels, recordings, all.mean(), subjects, ofRecordings.rareChannels());
  }

  /**
   * As a recording's GMFA, it divides by the number of channels, and is NaN where most hold no
   * data.
   */
  private static double spread(double[] values) {
    Sample valid = Sample.of(Arrays.stream(values));
    int count = valid.values().length;
    return 2 * count < values.length
        ? Double.NaN
        : valid.deviation() * Math.sqrt((count - 1.0) / count);
  }

  /** Over the channels that hold data at any time. */
  private static double[] overChannels(Evoked response, ToDoubleFunction<double[]> summary) {
    double[][] traces =
        Arrays.stream(response.samples())
            .filter(trace -> Arrays.stream(trace).anyMatch(Double::isFinite))
            .toArray(double[][]::new);
    return traces.length == 0
        ? DoubleStream.generate(() -> Double.NaN).limit(response.times().count()).toArray()
        : Arrays.stream(Matrices.transpose(traces)).mapToDouble(summary).toArray();
  }

  /** As in "post, real". */
  String name() {
    return levels.isEmpty() ? "all" : name(levels);
  }

  static String name(List<String> levels) {
    return levels.stream()
        .map(level -> level.isEmpty() ? "not given" : level)
        .collect(Collectors.joining(", "));
  }
}
