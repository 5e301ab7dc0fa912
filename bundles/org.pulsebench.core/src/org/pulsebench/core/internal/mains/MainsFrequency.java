package org.pulsebench.core.internal.mains;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.BoundedCache;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.Mains;

/**
 * Tells 50 Hz from 60 Hz. It looks at single trials where it can, since averaging hides the mains.
 */
public record MainsFrequency(double hz, boolean isClear) {
  /** It looks at the first trials, so that its verdict stands while a recording grows. */
  public static final int MOST_TRIALS = 4;

  private static final double SETTLED_MS = 100;
  private static final BoundedCache<TimeAxis, Mains> DETECTORS = new BoundedCache<>(4);

  /** From the good EEG channels. */
  public static MainsFrequency of(TimeLocked data, Context context) {
    Optional<Epochs> trials =
        data instanceof Evoked evoked ? evoked.trials() : Optional.of((Epochs) data);
    double[] powers = new double[Mains.FREQUENCIES_HZ.size()];
    if (trials.isPresent()) {
      Epochs all = trials.get();
      Map<Integer, String> later = new HashMap<>();
      IntStream.range(MOST_TRIALS, all.size()).forEach(k -> later.put(all.number(k), ""));
      Carryover.summaries(
              context,
              all.reject(later),
              List.of(Mains.class, all.montage().pick(all.montage().goodEeg()).names()),
              trial -> powers(trial, all))
          .forEach(own -> Vectors.addScaled(powers, 1, own));
    } else {
      Vectors.addScaled(powers, 1, powers(((Evoked) data).samples(), data));
    }
    return new MainsFrequency(Mains.frequencyHz(powers), Mains.isClear(powers));
  }

  private static double[] powers(double[][] traces, TimeLocked data) {
    TimeAxis times = data.times();
    return DETECTORS
        .get(
            times,
            () ->
                new Mains(
                    times.rateHz(),
                    times.count(),
                    times.from(0),
                    times.from(Math.min(SETTLED_MS, times.endMs() / 4))))
        .powers(Arrays.stream(data.montage().goodEeg()).mapToObj(c -> traces[c]).toList());
  }

  /** The frequency, for a step that removes it whether it stands out or not, and then says so. */
  public double noted(Context context) {
    if (!isClear) {
      context.note("Neither 50 nor 60 Hz stood out in the data.");
    }
    return hz;
  }
}
