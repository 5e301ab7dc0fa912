package org.pulsebench.ssep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;

/**
 * Measures and fits what decays after the stimulus in an unfiltered average. The fit is linear and
 * the same for every channel, so what it takes of the response changes no source's map.
 */
final class StimulusDecay {
  /** Levels are means over this long. */
  private static final double LEVEL_MS = 3;

  private static final double BASELINE_END_MS = -2;
  private static final double SHORTEST_BASELINE_MS = 20;
  private static final double SHORTEST_FOR_MAINS_MS = 90;
  private static final double[] MAINS_HZ = {50, 60, 100, 120, 150, 180};

  /** The fit follows the samples in this span only loosely, since the response lies there. */
  private static final double RESPONSE_FROM_MS = 10;

  private static final double RESPONSE_TO_MS = 60;
  private static final double RESPONSE_WEIGHT = 0.04;

  /** Later, slow background and response are larger than the noise of the first milliseconds. */
  private static final double LATE_WEIGHT = 0.2;

  /**
   * The penalty on each exponential, for a decay as large as the noise. A larger one leaves a bias
   * that can pass for a response.
   */
  private static final double RIDGE = 0.3;

  /** The time constants, which span any smooth decay: from 1 ms up to 500 ms. */
  private static final double[] TAUS_MS =
      DoubleStream.iterate(1, ms -> ms * 1.5).limit(16).toArray();

  private final TimeAxis times;
  private final int[] good;
  private final int start;
  private final int width;
  private final int baselineEnd;

  /** Without the mains, and against the level just before the stimulus. */
  private final double[][] traces;

  /** The decay is taken from the sample {@code start} on. */
  StimulusDecay(Evoked average, int start) {
    this.start = start;
    times = average.times();
    good = average.montage().goodEeg();
    width = (int) Math.ceil(LEVEL_MS / times.stepMs());
    baselineEnd = times.to(BASELINE_END_MS);
    traces = average.samples();
    if (times.startMs() < -SHORTEST_FOR_MAINS_MS) {
      subtractMains();
    }
    for (double[] trace : traces) {
      double level = level(trace, baselineEnd - width);
      Arrays.setAll(trace, i -> trace[i] - level);
    }
  }

  static boolean canBeFitted(TimeAxis times, int start) {
    return times.startMs() <= -SHORTEST_BASELINE_MS
        && times.endMs() > times.timeMs(start) + 2 * LEVEL_MS
        && times.stepMs() < LEVEL_MS;
  }

  /** From the baseline alone, as the decay would leak into a fit of the whole trace. */
  private void subtractMains() {
    List<double[]> waves = new ArrayList<>();
    for (double hz : MAINS_HZ) {
      waves.add(
          Arrays.stream(times.timesMs())
              .map(ms -> Math.sin(2 * Math.PI * hz * ms / 1000))
              .toArray());
      waves.add(
          Arrays.stream(times.timesMs())
              .map(ms -> Math.cos(2 * Math.PI * hz * ms / 1000))
              .toArray());
    }
    double[][] columns = waves.toArray(double[][]::new);
    LeastSquares solver =
        new LeastSquares(waves.stream().map(this::baselineSlopes).toArray(double[][]::new), 1e-3);
    for (double[] trace : traces) {
      Vectors.addScaled(
          trace, -1, LeastSquares.combine(columns, solver.solve(baselineSlopes(trace))));
    }
  }

  /** Differences between samples, in which offsets and slow waves have no weight. */
  private double[] baselineSlopes(double[] trace) {
    return IntStream.range(width, baselineEnd)
        .mapToDouble(i -> trace[i] - trace[i - width])
        .toArray();
  }

  private double level(double[] trace, int from) {
    return Vectors.mean(trace, from, from + width);
  }

  /** The RMS over the channels of the change between two levels. */
  private double stepUv(int from, int to) {
    double[] steps =
        Arrays.stream(good)
            .mapToDouble(c -> level(traces[c], to) - level(traces[c], from))
            .toArray();
    return Vectors.rms(steps, 0, steps.length);
  }

  double[][] traces() {
    return traces;
  }

  /** The size of the step across the stimulus. */
  double startUv() {
    return stepUv(baselineEnd - width, start);
  }

  /** The largest level while the response lasts. */
  double laterUv() {
    return IntStream.iterate(
            times.from(RESPONSE_FROM_MS),
            i -> i + width <= times.to(RESPONSE_TO_MS),
            i -> i + width)
        .mapToDouble(i -> stepUv(baselineEnd - width, i))
        .max()
        .orElse(0);
  }

  /** The step across the stimulus, over steps of the same length within the baseline. */
  double ratio() {
    int lag = start - baselineEnd + width;
    double[] steps =
        IntStream.iterate(0, i -> i + lag + width <= baselineEnd, i -> i + width)
            .mapToDouble(i -> stepUv(i, i + lag))
            .toArray();
    // The floor keeps the ratio of data without noise finite.
    return startUv() / Math.max(1e-5 * startUv(), Vectors.rms(steps, 0, steps.length));
  }

  /** Ridge regression, which is the freer the further the decay stands above the noise. */
  double[][] fit(double ratio) {
    int length = times.count() - start;
    double[] weights =
        IntStream.range(start, times.count())
            .mapToDouble(times::timeMs)
            .map(
                ms ->
                    Math.sqrt(times.stepMs())
                        * (ms < RESPONSE_FROM_MS
                            ? 1
                            : ms < RESPONSE_TO_MS ? RESPONSE_WEIGHT : LATE_WEIGHT))
            .toArray();
    double[][] decays = new double[TAUS_MS.length][times.count()];
    double[][] columns = new double[TAUS_MS.length][length + TAUS_MS.length];
    for (int k = 0; k < TAUS_MS.length; k++) {
      for (int i = 0; i < length; i++) {
        decays[k][start + i] = Math.exp(-i * times.stepMs() / TAUS_MS[k]);
        columns[k][i] = weights[i] * decays[k][start + i];
      }
      columns[k][length + k] = RIDGE / ratio;
    }
    LeastSquares solver = new LeastSquares(columns, 1e-12);
    double[][] fitted = new double[traces.length][times.count()];
    for (int c : good) {
      double[] target = new double[columns[0].length];
      for (int i = 0; i < length; i++) {
        target[i] = weights[i] * traces[c][start + i];
      }
      fitted[c] = LeastSquares.combine(decays, solver.solve(target));
    }
    return fitted;
  }
}
