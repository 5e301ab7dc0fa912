package org.pulsebench.stability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.MeasureStep;

/** The early or the late response; it includes both ends. */
record Window(String name, double fromMs, double toMs) {
  /** Resampling methods work on means over this long, which keeps a TEP and drops sensor noise. */
  private static final double BIN_MS = 2.5;

  static List<Window> of(MeasureStep.Settings settings) {
    return List.of(
        new Window("early", settings.earlyFromMs(), settings.earlyToMs()),
        new Window("late", settings.lateFromMs(), settings.lateToMs()));
  }

  /** Lin's concordance, over the samples that hold data in both traces. */
  double concordance(double[] first, double[] second, TimeAxis times) {
    int[] known =
        IntStream.range(times.from(fromMs), times.to(toMs))
            .filter(i -> !Double.isNaN(first[i] + second[i]))
            .toArray();
    return known.length < 2
        ? Double.NaN
        : Vectors.concordance(
            Arrays.stream(known).mapToDouble(i -> first[i]).toArray(),
            Arrays.stream(known).mapToDouble(i -> second[i]).toArray());
  }

  /** The same number of bins at any rate. */
  double[] bins(double[] trace, TimeAxis times) {
    return IntStream.range(0, (int) Math.max(1, (toMs - fromMs) / BIN_MS))
        .mapToDouble(
            k -> {
              int from = Math.min(trace.length - 1, times.from(fromMs + k * BIN_MS));
              return Vectors.mean(
                  trace, from, Math.max(from + 1, times.from(fromMs + (k + 1) * BIN_MS)));
            })
        .toArray();
  }

  String words() {
    return name + ", " + Numbers.brief(fromMs) + "–" + Numbers.brief(toMs) + " ms";
  }
}
