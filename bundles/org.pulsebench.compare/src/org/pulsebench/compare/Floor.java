package org.pulsebench.compare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.signal.Vectors;

/** The error that the background alone leaves in the average of all trials. */
record Floor(List<Evoked> samples, int trials) {
  /**
   * A stretch that ends this long before a pulse holds no response, and is a sample of the
   * background.
   */
  private static final double BEFORE_PULSE_MS = Window.LATE.toMs() + 5;

  private static final int MOST_SAMPLES = 21;

  /**
   * Exact where the background is known, and else estimated from the time before some of the
   * pulses.
   */
  static Floor of(Recording recording, Truth truth, TrialLog log) {
    Recording source = truth.background().orElse(recording);
    TimeAxis times = TimeAxis.spanning(Window.BEFORE.fromMs(), Window.LATE.toMs(), source.rateHz());
    long shift =
        times.from(0)
            + (truth.background().isPresent() ? 0 : Math.round(BEFORE_PULSE_MS / times.stepMs()));
    List<Long> starts =
        source.trialTimes().isPresent()
            ? List.of()
            : log.onsets().stream()
                .map(onset -> onset - shift)
                .filter(start -> start >= 0 && start + times.count() <= source.sampleCount())
                .toList();
    Epochs epochs =
        Epochs.of(
            source.montage(),
            times,
            TrialLog.of(starts),
            number -> {
              double[][] trial = source.read(starts.get(number - 1), times.count());
              for (double[] trace : trial) {
                double level = Vectors.mean(trace, 0, times.to(Window.BEFORE.toMs()));
                Arrays.setAll(trace, i -> trace[i] - level);
              }
              return trial;
            });
    int count = Math.min(MOST_SAMPLES, starts.size());
    return truth.background().isPresent() && count > 0
        ? new Floor(List.of(epochs.average(Progress.NONE).withoutTrials()), 1)
        : new Floor(
            IntStream.range(0, count)
                .mapToObj(
                    k ->
                        Evoked.of(source.montage(), times, epochs.trial(k * starts.size() / count)))
                .toList(),
            log.found());
  }

  /**
   * On the channels and under the reference of a result; NaN if it is not known. The median leaves
   * out samples with a blink.
   */
  double rmsUv(Window window, Evoked result) {
    int[] channels =
        result.montage().names().stream()
            .flatMapToInt(
                name ->
                    samples.stream()
                        .limit(1)
                        .flatMapToInt(one -> one.montage().find(name).stream()))
            .toArray();
    boolean isAverage = Alignment.hasAverageReference(result);
    return channels.length == 0
        ? Double.NaN
        : Vectors.median(
                samples.stream()
                    .map(sample -> sample.pick(channels))
                    .mapToDouble(
                        sample ->
                            window.rms(isAverage ? Alignment.averageReferenced(sample) : sample))
                    .toArray())
            / Math.sqrt(trials);
  }
}
