package org.pulsebench.steps.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Vectors;

/**
 * Tells 50 Hz from 60 Hz. It looks at single trials where it can, since averaging hides the mains.
 */
final class MainsFrequency {
  private static final int MOST_TRIALS = 8;
  private static final double SETTLED_MS = 100;
  private static final double CLEAR_RATIO = 2;

  private MainsFrequency() {}

  private record Powers(double[] at50And60) {}

  static double detect(TimeLocked data, Record settings, Context context) {
    Optional<Epochs> trials =
        data instanceof Evoked evoked ? evoked.trials() : Optional.of((Epochs) data);
    Carryover.Resumed<Powers> known =
        trials
            .map(
                all ->
                    Carryover.resume(
                        context, all, settings, Powers.class, () -> new Powers(new double[2])))
            .orElse(new Carryover.Resumed<>(new Powers(new double[2]), 0));
    double[] powers = known.state().at50And60();
    if (known.done() < MOST_TRIALS) {
      measure(data, trials, powers);
    }
    double at50 = powers[0];
    double at60 = powers[1];
    if (Math.max(at50, at60) > CLEAR_RATIO * Math.min(at50, at60)) {
      return at50 > at60 ? 50 : 60;
    }
    context.note("Neither 50 nor 60 Hz stood out in the data.");
    // Background EEG alone is a little stronger at 50 Hz, so an excess at 60 Hz is mains.
    return at60 > at50 ? 60 : 50;
  }

  private static void measure(TimeLocked data, Optional<Epochs> trials, double[] powers) {
    List<double[][]> signals = new ArrayList<>();
    if (trials.isPresent()) {
      IntStream.range(0, Math.min(MOST_TRIALS, trials.get().size()))
          .forEach(i -> signals.add(trials.get().trial(i)));
    } else {
      signals.add(((Evoked) data).samples());
    }
    TimeLocked source = trials.isPresent() ? trials.get() : data;
    powers[0] = power(signals, source, 50);
    powers[1] = power(signals, source, 60);
  }

  /** The power at a frequency under a Hann window, over the late part of all good EEG traces. */
  private static double power(List<double[][]> signals, TimeLocked data, double frequencyHz) {
    TimeAxis times = data.times();
    int from = times.from(Math.min(SETTLED_MS, times.endMs() / 4));
    int length = times.count() - from;
    double[] cos = new double[times.count()];
    double[] sin = new double[times.count()];
    for (int i = 0; i < length; i++) {
      double window = 1 - Math.cos(2 * Math.PI * (i + 0.5) / length);
      cos[from + i] = window * Math.cos(2 * Math.PI * frequencyHz * i / times.rateHz());
      sin[from + i] = window * Math.sin(2 * Math.PI * frequencyHz * i / times.rateHz());
    }
    double power = 0;
    for (double[][] signal : signals) {
      for (int channel : data.montage().goodEeg()) {
        power +=
            Math.pow(Vectors.dot(signal[channel], cos), 2)
                + Math.pow(Vectors.dot(signal[channel], sin), 2);
      }
    }
    return power;
  }
}
