package org.pulsebench.ui.browser;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

  /** The samples that stand for a trial, and why it was rejected. */
  record Trial(int number, long from, long to, Optional<String> rejected) {}

  static ContinuousData of(Data data) {
    if (data instanceof Evoked average) {
      return new ContinuousData(average.asRecording(), List.of(), false);
    }
    if (data instanceof Epochs epochs) {
      long length = epochs.times().count();
      return new ContinuousData(
          epochs.asRecording(),
          IntStream.range(0, epochs.size())
              .mapToObj(
                  k -> new Trial(epochs.number(k), k * length, (k + 1) * length, Optional.empty()))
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
              own ? recording.segmentEnd(onset) : to,
              Optional.ofNullable(log.rejected().get(number))));
    }
    return new ContinuousData(recording, trials, true);
  }

  List<Event> events(double from, double to) {
    return samples.events().stream()
        .dropWhile(event -> event.sample() < from)
        .takeWhile(event -> event.sample() <= to)
        .toList();
  }
}
