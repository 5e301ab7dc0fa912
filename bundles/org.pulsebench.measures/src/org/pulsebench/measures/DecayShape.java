package org.pulsebench.measures;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.SeparableFit;
import org.pulsebench.signal.Vectors;

/**
 * How well a power law and an exponential describe one electrode's decay, as in Freche's figure 6E.
 *
 * @param startMs the first sample below the cut-off
 * @param powerLaw R² of a/(t + b)²
 * @param exponential R² of c·exp(−dt)
 */
record DecayShape(double startMs, double powerLaw, double exponential) {
  private static final int FEWEST_SAMPLES = 8;

  /**
   * Empty if the decay starts below the cut-off, changes its sign early, or is clipped or cut short
   * where it would be fitted.
   */
  static Optional<DecayShape> of(
      double[] trace, TimeAxis times, int firstValid, ArtifactShapeStep.Settings settings) {
    int first = Math.max(firstValid, times.from(settings.pulseEndMs()));
    int start =
        IntStream.range(first, trace.length)
            .filter(i -> Math.abs(trace[i]) < settings.cutoffUv())
            .findFirst()
            .orElse(trace.length);
    int count = (int) Math.round(settings.fitMs() / times.stepMs());
    if (start == first
        || start + count > trace.length
        || count < FEWEST_SAMPLES
        || IntStream.range(first, Math.max(start + 1, times.to(settings.sameSignMs())))
            .anyMatch(i -> !(trace[i] * trace[first] > 0))) {
      return Optional.empty();
    }
    double[] values = Arrays.copyOfRange(trace, start, start + count);
    return Optional.of(
        new DecayShape(
            times.timeMs(start),
            determination(values, times, (ms, scaleMs) -> Math.pow(1 + ms / scaleMs, -2)),
            determination(values, times, (ms, scaleMs) -> Math.exp(-ms / scaleMs))));
  }

  /** Of the best multiple of a shape that has one time scale. */
  private static double determination(double[] values, TimeAxis times, DoubleBinaryOperator shape) {
    double residual =
        SeparableFit.fit(
                values,
                logScale ->
                    new double[][] {
                      IntStream.range(0, values.length)
                          .mapToDouble(
                              i -> shape.applyAsDouble(i * times.stepMs(), Math.exp(logScale[0])))
                          .toArray()
                    },
                new double[] {0},
                new double[] {3})
            .residualNorm();
    return 1 - Math.pow(residual / Vectors.standardDeviation(values), 2) / (values.length - 1);
  }
}
