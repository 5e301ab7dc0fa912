package org.pulsebench.compare;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/** A range of time in which methods are scored. It includes both ends. */
record Window(int fromMs, int toMs) {
  static final double PULSE_OVER_MS = 1.5;
  static final Window BEFORE = new Window(-100, -5);
  static final Window IMMEDIATE = new Window(5, 15);
  static final Window EARLY = new Window(15, 80);
  static final Window LATE = new Window(80, 350);
  static final List<Window> SCORED = List.of(IMMEDIATE, EARLY, LATE);

  double[][] cut(Evoked evoked, int[] channels) {
    int from = evoked.times().from(fromMs);
    int to = Math.max(from, evoked.times().to(toMs));
    return Arrays.stream(channels)
        .mapToObj(c -> Arrays.copyOfRange(evoked.trace(c), from, to))
        .toArray(double[][]::new);
  }

  /** The samples of all channels of an average, end to end. */
  double[] pooled(Evoked evoked) {
    return Arrays.stream(cut(evoked, evoked.montage().goodEeg()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  double rms(Evoked evoked) {
    double[] values = pooled(evoked);
    return Vectors.rms(values, 0, values.length);
  }

  /** The regression of a result on the truth; NaN without a response. */
  double shareKept(Evoked result, Evoked truth) {
    double[] real = pooled(truth);
    return Vectors.dot(pooled(result), real) / Vectors.dot(real, real);
  }

  boolean isWithin(TimeAxis times) {
    return times.position(fromMs) > -1 && times.position(toMs) < times.count();
  }

  @Override
  public String toString() {
    return fromMs + "–" + toMs + " ms";
  }
}
