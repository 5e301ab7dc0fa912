package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.TimeAxis;

/**
 * The shapes in time of all that is not decay, as covariances of bins. The data give their sizes.
 *
 * @param background white noise, processes that add up to any 1/f spectrum, and alpha
 * @param response narrow waves round five latencies, then broad ones round three
 * @param twitch a muscle's burst, and two slower tails
 * @param ringing what the amplifier's filter leaves of the pulse
 * @param blips brief artifacts at any time after the pulse
 */
record Kernels(
    List<double[][]> background,
    List<double[][]> response,
    List<double[][]> twitch,
    List<double[][]> ringing,
    double[][] blips) {
  private static final double[] BACKGROUND_TAUS_MS = {3, 15, 75, 400};

  /** A wave's width grows with its latency, counted from this time before the pulse. */
  private static final double WARP_MS = 8;

  /** Centre, spread and width of waves; the last two in the logarithm of that latency. */
  private static final double[][] WAVES = {
    {15, 0.45, 0.16},
    {35, 0.45, 0.16},
    {80, 0.45, 0.16},
    {180, 0.45, 0.16},
    {400, 0.45, 0.16},
    {10, 0.7, 0.5},
    {40, 0.7, 0.5},
    {150, 0.7, 0.5}
  };

  static final int EARLIEST_BROAD_WAVE = 5;

  /**
   * At first the response has this share of its size, and it reaches the rest with this time
   * constant.
   */
  private static final double AT_ONSET = 0.2;

  private static final double ONSET_MS = 10;

  /** Centre, spread and time scale, all in ms. */
  private static final double[][] BURSTS = {{6.5, 3.5, 1.3}, {12, 7, 3}, {18, 14, 8}};

  /** A kernel is averaged over this many times in each bin. */
  private static final int POINTS = 3;

  static Kernels of(Bins bins, TimeAxis times) {
    List<double[][]> background = new ArrayList<>();
    background.add(bins.stationary(lag -> lag == 0 ? 1 : 0));
    for (double tauMs : BACKGROUND_TAUS_MS) {
      background.add(bins.stationary(lag -> Math.exp(-lag / tauMs)));
    }
    background.add(
        bins.stationary(lag -> Math.exp(-lag / 150) * Math.cos(2 * Math.PI * lag / 100)));
    double[] ms = bins.centresMs();
    double firstMs = ms[bins.where(t -> t > 0)[0]];
    DoubleUnaryOperator warp = t -> Math.log(Math.max(0, t) + WARP_MS);
    return new Kernels(
        background,
        Stream.of(WAVES)
            .map(
                wave ->
                    smooth(
                        bins,
                        times,
                        t ->
                            bell((warp.applyAsDouble(t) - warp.applyAsDouble(wave[0])) / wave[1])
                                * (1 - (1 - AT_ONSET) * Math.exp(-t / ONSET_MS)),
                        t -> warp.applyAsDouble(t) / wave[2]))
            .toList(),
        Stream.of(BURSTS)
            .map(
                burst ->
                    smooth(bins, times, t -> bell((t - burst[0]) / burst[1]), t -> t / burst[2]))
            .toList(),
        DoubleStream.of(0.4, 1.5)
            .mapToObj(
                tauMs ->
                    Algebra.diagonal(
                        Arrays.stream(ms)
                            .map(
                                t -> t > 0 ? Math.exp(-Math.min(60, 2 * (t - firstMs) / tauMs)) : 0)
                            .toArray()))
            .toList(),
        Algebra.diagonal(Arrays.stream(ms).map(t -> t > 15 ? 30 / t * 30 / t : 0).toArray()));
  }

  /**
   * A squared-exponential process in stretched time, under an envelope, and zero before the pulse.
   */
  private static double[][] smooth(
      Bins bins, TimeAxis times, DoubleUnaryOperator envelope, DoubleUnaryOperator stretch) {
    double[] ms = new double[POINTS * bins.count()];
    Arrays.setAll(
        ms,
        k ->
            times.timeMs(bins.from(k / POINTS))
                + times.stepMs()
                    * (bins.to(k / POINTS) - bins.from(k / POINTS) - 1)
                    * (k % POINTS + 0.5)
                    / POINTS);
    double[] sizes =
        Arrays.stream(ms)
            .map(t -> t > 0 ? envelope.applyAsDouble(t) / POINTS : 0)
            .map(size -> size > 1e-12 ? size : 0)
            .toArray();
    double[] places = Arrays.stream(ms).map(stretch).toArray();
    double[][] kernel = new double[bins.count()][bins.count()];
    for (int i = 0; i < ms.length; i++) {
      for (int j = 0; j < ms.length && sizes[i] > 0; j++) {
        double apart = places[i] - places[j];
        kernel[i / POINTS][j / POINTS] +=
            Math.abs(apart) < 9 ? sizes[i] * sizes[j] * bell(apart) : 0;
      }
    }
    return kernel;
  }

  static double bell(double z) {
    return Math.exp(-0.5 * z * z);
  }
}
