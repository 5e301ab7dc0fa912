package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The shapes in time of all that is not decay, as covariances of bins. The data give their sizes.
 */
final class Kernels {
  private static final double[] BACKGROUND_TAUS_MS = {3, 15, 75, 400};

  /** The response's time scale is this share of its latency, counted from 8 ms before the pulse. */
  private static final double RESPONSE_SCALE = 0.15;

  private static final double WARP_MS = 8;
  private static final double[] RESPONSE_CENTRES_MS = {30, 130};

  /**
   * Centre, width and time scale in ms of a twitch, of its slower tail, and of the pulse's ringing.
   */
  private static final double[][] BURSTS = {{6.5, 3.5, 1.5}, {12, 8, 3}, {0, 2, 0.25}};

  private Kernels() {}

  /** White noise, processes that add up to any 1/f spectrum, and alpha: what trials differ by. */
  static List<double[][]> background(Bins bins) {
    List<double[][]> kernels = new ArrayList<>();
    kernels.add(bins.stationary(lag -> lag == 0 ? 1 : 0));
    for (double tauMs : BACKGROUND_TAUS_MS) {
      kernels.add(bins.stationary(lag -> Math.exp(-lag / tauMs)));
    }
    kernels.add(bins.stationary(lag -> Math.exp(-lag / 150) * Math.cos(2 * Math.PI * lag / 100)));
    return kernels;
  }

  /**
   * What follows every pulse: the early and late response, muscles, ringing, and blips anywhere.
   */
  static List<double[][]> evoked(Bins bins) {
    double[] ms = bins.centresMs();
    List<double[][]> kernels = new ArrayList<>();
    DoubleUnaryOperator warp = t -> Math.log(Math.max(0, t) + WARP_MS);
    for (double centreMs : RESPONSE_CENTRES_MS) {
      DoubleUnaryOperator envelope =
          t ->
              bell((warp.applyAsDouble(t) - warp.applyAsDouble(centreMs)) / 0.7)
                  * Math.max(0.1, Math.min(1, t / 12));
      kernels.add(smooth(ms, envelope, t -> warp.applyAsDouble(t) / RESPONSE_SCALE));
    }
    for (double[] burst : BURSTS) {
      kernels.add(smooth(ms, t -> bell((t - burst[0]) / burst[1]), t -> t / burst[2]));
    }
    kernels.add(smooth(ms, t -> 1, t -> 1e6 * t));
    return kernels;
  }

  /**
   * A squared-exponential process in stretched time, under an envelope, and zero before the pulse.
   */
  private static double[][] smooth(
      double[] ms, DoubleUnaryOperator envelope, DoubleUnaryOperator stretch) {
    double[] sizes = Arrays.stream(ms).map(t -> t > 0 ? envelope.applyAsDouble(t) : 0).toArray();
    double[] places = Arrays.stream(ms).map(stretch).toArray();
    double[][] kernel = new double[ms.length][ms.length];
    for (int i = 0; i < ms.length; i++) {
      for (int j = 0; j < ms.length; j++) {
        double value = sizes[i] * sizes[j] * bell(places[i] - places[j]);
        kernel[i][j] = value > 1e-30 ? value : 0;
      }
    }
    return kernel;
  }

  private static double bell(double z) {
    return Math.exp(-0.5 * z * z);
  }
}
