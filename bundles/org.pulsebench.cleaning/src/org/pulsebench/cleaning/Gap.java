package org.pulsebench.cleaning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.text.Words;

/** Fills the samples round the pulse. A channel that clips for longer is filled until it stops. */
@FunctionalInterface
interface Gap {
  /** Returns the trace with the samples from {@code from} up to {@code to} replaced. */
  double[] fill(double[] trace, int from, int to);

  /** Lazily, since at the recording's rate the trials may not fit in memory. */
  static TimeLocked apply(TimeLocked input, double fromMs, double toMs, Gap gap) {
    int from = input.times().from(fromMs);
    int[] good = input.montage().goodEeg();
    int[] ends =
        IntStream.range(0, input.montage().size())
            .map(c -> Math.max(input.firstValid(c), input.times().to(toMs)))
            .toArray();
    if (from < 2 || Arrays.stream(good).anyMatch(c -> ends[c] + 2 > input.times().count())) {
      throw new InputException(
          "Bridging "
              + Words.span(fromMs, toMs)
              + " needs samples on both sides. Give longer trials, or a shorter bridge.");
    }

    return input
        .withFirstValid(ends)
        .mapLazily(
            trial -> {
              Arrays.stream(good).forEach(c -> trial[c] = gap.fill(trial[c], from, ends[c]));
              return trial;
            });
  }

  static int samples(double ms, TimeLocked data) {
    return (int) Math.max(2, Math.round(ms / data.times().stepMs()));
  }
}
