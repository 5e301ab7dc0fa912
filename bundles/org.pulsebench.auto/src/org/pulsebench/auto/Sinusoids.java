package org.pulsebench.auto;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Measures sinusoids late in the trials. Under a Hann window, slow decays and offsets do not leak
 * into them.
 */
final class Sinusoids {
  private final TimeAxis times;
  private final double[] window;

  /** The window starts at the sample {@code from}. */
  Sinusoids(TimeAxis times, int from) {
    this.times = times;
    window = new double[times.count()];
    for (int i = from; i < window.length; i++) {
      window[i] = 1 - Math.cos(2 * Math.PI * (i - from + 0.5) / (window.length - from));
    }
  }

  /** A cosine and a sine of each frequency, over the whole trial. */
  private double[][] shapes(double[] frequenciesHz) {
    double[][] shapes = new double[2 * frequenciesHz.length][window.length];
    for (int k = 0; k < frequenciesHz.length; k++) {
      rotate(2 * Math.PI * frequenciesHz[k] / times.rateHz(), shapes[2 * k], shapes[2 * k + 1]);
    }
    return shapes;
  }

  private static void rotate(double radians, double[] cosine, double[] sine) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    cosine[0] = 1;
    for (int i = 1; i < cosine.length; i++) {
      cosine[i] = cosine[i - 1] * cos - sine[i - 1] * sin;
      sine[i] = sine[i - 1] * cos + cosine[i - 1] * sin;
    }
  }

  /** What gives a shape's amplitude in a trace. */
  private double[] weights(double[] shape) {
    double[] weights = shape.clone();
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= window[i];
    }
    Vectors.scale(weights, 1 / Vectors.dot(weights, shape));
    return weights;
  }

  /** The squared amplitudes at each frequency, summed over the traces of some trials. */
  double[] powers(double[][][] trials, double[] frequenciesHz) {
    double[][] weights =
        Arrays.stream(shapes(frequenciesHz)).map(this::weights).toArray(double[][]::new);
    double[][][] amplitudes = new double[trials.length][][];
    Progress.NONE.forEach(
        trials.length, k -> amplitudes[k] = Matrices.timesTransposed(weights, trials[k]));
    double[] powers = new double[frequenciesHz.length];
    Arrays.fill(powers, 1e-30);
    for (double[][] own : amplitudes) {
      for (int j = 0; j < own.length; j++) {
        powers[j / 2] += Vectors.dot(own[j], own[j]);
      }
    }
    return powers;
  }

  /** Subtracts the sinusoids of some frequencies from some channels, one after another. */
  FittedStep.Fit removal(double[] frequenciesHz, int[] channels) {
    double[][] shapes = shapes(frequenciesHz);
    // Each is measured in what the earlier ones leave, which these weights do in the trace as it
    // is.
    double[][] weights = new double[shapes.length][];
    for (int j = 0; j < shapes.length; j++) {
      double[] own = weights(shapes[j]);
      Vectors.scale(own, -1);
      weights[j] = own.clone();
      for (int i = 0; i < j; i++) {
        Vectors.addScaled(weights[j], Vectors.dot(own, shapes[i]), weights[i]);
      }
    }
    return trials -> {
      // Measuring takes longer than subtracting, and a trial is read several times.
      Map<Integer, double[][]> known = new ConcurrentHashMap<>();
      return trials.map(
          (number, trial) -> {
            double[][] traces = Rows.of(trial, channels);
            double[][] amplitudes =
                number == 0
                    ? Matrices.timesTransposed(traces, weights)
                    : known.computeIfAbsent(
                        number, same -> Matrices.timesTransposed(traces, weights));
            for (int c = 0; c < traces.length; c++) {
              Vectors.addCombination(traces[c], amplitudes[c], shapes);
            }
          });
    };
  }
}
