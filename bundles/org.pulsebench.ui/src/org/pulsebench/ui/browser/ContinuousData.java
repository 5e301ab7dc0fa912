package org.pulsebench.ui.browser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;

/**
 * Any data as one stretch of samples, in which trials lie end to end.
 *
 * @param trials in order of time
 * @param centred whether traces have offsets, which must be taken off to show them
 */
record ContinuousData(Recording samples, List<Trial> trials, boolean centred) {
  private static final double BEFORE_S = 0.1;
  private static final double AFTER_S = 0.5;

  /** The samples that stand for a trial. */
  record Trial(int number, long from, long to) {}

  static ContinuousData of(Data data) {
    if (data instanceof Evoked average) {
      return new ContinuousData(average.asRecording(), List.of(), false);
    }
    if (data instanceof Epochs epochs) {
      long length = epochs.times().count();
      return new ContinuousData(
          withRejected(epochs).asRecording(),
          IntStream.range(0, epochs.trialLog().found())
              .mapToObj(k -> new Trial(k + 1, k * length, (k + 1) * length))
              .toList(),
          true);
    }
    Recording recording = (Recording) data;
    TrialLog log = recording.trialLog();
    List<Trial> trials = new ArrayList<>();
    for (int number = 1; number <= log.found(); number++) {
      long onset = log.onset(number);
      long before = Math.round(BEFORE_S * recording.rateHz());
      long to =
          Math.min(
              onset + Math.round(AFTER_S * recording.rateHz()),
              number < log.found()
                  ? Math.max(onset + 1, log.onset(number + 1) - before)
                  : Long.MAX_VALUE);
      boolean own = recording.trialTimes().isPresent();
      trials.add(
          new Trial(
              number,
              own ? recording.segmentStart(onset) : onset - before,
              own ? recording.segmentEnd(onset) : to));
    }
    return new ContinuousData(recording, trials, true);
  }

  /** A rejected trial has not passed the steps, but keeps its place, where it can be put back. */
  private static Epochs withRejected(Epochs epochs) {
    List<Integer> accepted = epochs.trialLog().accepted();
    return Epochs.of(
        epochs.montage(),
        epochs.times(),
        TrialLog.of(epochs.trialLog().onsets()),
        number -> {
          int index = Collections.binarySearch(accepted, number);
          return index >= 0
              ? epochs.trial(index)
              : Stream.generate(
                      () ->
                          DoubleStream.generate(() -> Double.NaN)
                              .limit(epochs.times().count())
                              .toArray())
                  .limit(epochs.montage().size())
                  .toArray(double[][]::new);
        });
  }

  ContinuousData withSamples(Recording other) {
    return new ContinuousData(other, trials, centred);
  }

  /** The samples of the stimuli, in order. */
  long[] pulses() {
    return samples.trialLog().found() > 0
        ? samples.trialLog().onsets().stream().mapToLong(onset -> onset).toArray()
        : samples
            .trialTimes()
            .map(
                times ->
                    LongStream.range(0, samples.trialCount())
                        .map(trial -> trial * times.count() + times.from(0))
                        .toArray())
            .orElse(new long[0]);
  }

  List<Event> events(double from, double to) {
    return samples.events().stream()
        .dropWhile(event -> event.sample() < from)
        .takeWhile(event -> event.sample() <= to)
        .toList();
  }
}
