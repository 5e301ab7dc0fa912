package org.pulsebench.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.SeparableFit;
import org.pulsebench.signal.Vectors;

/**
 * Whether a channel's raw decay looks like a power law or an exponential, after Freche's figures 4
 * and 6.
 *
 * @param tailSlope of log amplitude against log time; the skin's power law gives about −2
 */
record DecayShape(String channel, double powerLawR2, double exponentialR2, double tailSlope) {
  private static final double END_MS = 25;
  private static final double TAIL_FROM_MS = 8;
  private static final double CLEAR_UV = 100;
  private static final int FEWEST_SAMPLES = 8;

  /** For the channels whose decay starts above 100 µV and keeps its sign until 25 ms. */
  static List<DecayShape> of(Evoked raw) {
    return Arrays.stream(raw.montage().goodEeg())
        .mapToObj(channel -> of(raw, channel))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<DecayShape> of(Evoked raw, int channel) {
    TimeAxis times = raw.times();
    int from = Math.max(raw.firstValid(channel), times.from(Window.PULSE_OVER_MS));
    int to = times.to(END_MS);
    if (to - from < FEWEST_SAMPLES) {
      return Optional.empty();
    }
    double[] y = Arrays.copyOfRange(raw.trace(channel), from, to);
    double[] ms = Arrays.copyOfRange(times.timesMs(), from, to);
    if (Math.abs(y[0]) < CLEAR_UV || Arrays.stream(y).anyMatch(value -> value * y[0] <= 0)) {
      return Optional.empty();
    }
    int tail = Math.min(y.length - 3, Math.max(0, times.from(TAIL_FROM_MS) - from));
    double[][] line = {
      Arrays.stream(ms, tail, ms.length).map(Math::log).toArray(),
      DoubleStream.generate(() -> 1).limit(ms.length - tail).toArray()
    };
    double slope =
        new LeastSquares(line, 1e-12)
            .solve(Arrays.stream(y, tail, y.length).map(v -> Math.log(Math.abs(v))).toArray())[0];
    return Optional.of(
        new DecayShape(
            raw.montage().get(channel).name(),
            r2(y, ms, (t, root) -> Math.pow(t + root * root, -2)),
            r2(y, ms, (t, root) -> Math.exp(-(t - ms[0]) / (root * root + 0.01))),
            slope));
  }

  private static double r2(double[] y, double[] ms, DoubleBinaryOperator shape) {
    double residual =
        SeparableFit.fit(
                y,
                root ->
                    new double[][] {
                      Arrays.stream(ms).map(t -> shape.applyAsDouble(t, root[0])).toArray()
                    },
                new double[] {1.5})
            .residualNorm();
    double mean = Vectors.mean(y, 0, y.length);
    return 1
        - residual
            * residual
            / Arrays.stream(y).map(value -> (value - mean) * (value - mean)).sum();
  }
}
