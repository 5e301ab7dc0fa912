package org.pulsebench.steps.filter;

import java.util.Optional;
import org.pulsebench.core.BoundedCache;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Matrices;

/**
 * Tells 50 Hz from 60 Hz. It looks at single trials where it can, since averaging hides the mains.
 */
final class MainsFrequency {
  private static final int MOST_TRIALS = 8;
  private static final double SETTLED_MS = 100;
  private static final double CLEAR_RATIO = 2;

  private static final BoundedCache<TimeAxis, double[][]> PROBES = new BoundedCache<>(4);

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
    if (trials.isPresent()) {
      for (int k = known.done(); k < Math.min(MOST_TRIALS, trials.get().size()); k++) {
        add(trials.get().trial(k), trials.get(), powers);
      }
    } else {
      add(((Evoked) data).samples(), data, powers);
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

  /** Adds the power at the two frequencies in all good EEG traces. */
  private static void add(double[][] traces, TimeLocked data, double[] powers) {
    TimeAxis times = data.times();
    double[][] probes =
        PROBES.get(
            times,
            () ->
                new double[][] {
                  probe(times, 50, 0),
                  probe(times, 50, Math.PI / 2),
                  probe(times, 60, 0),
                  probe(times, 60, Math.PI / 2)
                });
    for (int channel : data.montage().goodEeg()) {
      double[] products = Matrices.times(probes, traces[channel]);
      for (int k = 0; k < products.length; k++) {
        powers[k / 2] += products[k] * products[k];
      }
    }
  }

  /** A sinusoid under a Hann window, over the late part of a trial. */
  private static double[] probe(TimeAxis times, double frequencyHz, double phase) {
    int from = times.from(Math.min(SETTLED_MS, times.endMs() / 4));
    int length = times.count() - from;
    double[] probe = new double[times.count()];
    for (int i = 0; i < length; i++) {
      probe[from + i] =
          (1 - Math.cos(2 * Math.PI * (i + 0.5) / length))
              * Math.cos(2 * Math.PI * frequencyHz * i / times.rateHz() - phase);
    }
    return probe;
  }
}
