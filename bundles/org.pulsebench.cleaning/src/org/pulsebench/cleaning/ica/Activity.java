package org.pulsebench.cleaning.ica;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Spectrum;
import org.pulsebench.signal.Vectors;

/** What the rules need to know of the components' time courses. */
final class Activity {
  private static final int MOST_TRIALS = 40;
  private static final double LATE_WAVE_MS = 20;
  private static final double FROM_HZ = 7;
  private static final double TO_HZ = 70;
  private static final double MAINS_HALF_WIDTH_HZ = 3;

  private Activity() {}

  /**
   * The size of a component's mean activation.
   *
   * @param twitchRatio at 11–30 ms, over that in the whole trial
   * @param lateRatio in its largest 20 ms at 60–300 ms, over that at 11–30 ms
   */
  record Timing(double twitchRatio, double lateRatio) {}

  /** The bridge is no data, so a window that it covers starts after it. */
  static List<Timing> timings(Epochs epochs, Components components, Context context) {
    TimeAxis times = epochs.times();
    int zero = times.from(0);
    int valid = epochs.firstValidOfAll(epochs.montage().goodEeg());
    int from = Math.max(valid, times.from(11));
    return Arrays.stream(
            components.activations(epochs.montage(), epochs.average(context.isolated()).samples()))
        .map(
            course -> {
              Arrays.fill(course, zero, valid, 0);
              double late =
                  Arrays.stream(
                          Smoothing.boxcar(course, LATE_WAVE_MS / times.stepMs()),
                          times.from(60),
                          times.to(300))
                      .map(Math::abs)
                      .max()
                      .orElse(0);
              Arrays.setAll(course, i -> Math.abs(course[i]));
              double early = Vectors.mean(course, from, Math.max(from, times.to(30)));
              return new Timing(early / Vectors.mean(course, 0, course.length), late / early);
            })
        .toList();
  }

  /** Each component's power, summed over some trials, in equal steps up to half the rate. */
  static double[][] spectra(Epochs epochs, Components components, Context context) {
    Spectrum spectrum = new Spectrum(epochs.times().count());
    double[][][] powers = new double[Math.min(MOST_TRIALS, epochs.size())][][];
    context.forEach(
        powers.length,
        k ->
            powers[k] =
                Arrays.stream(
                        components.activations(
                            epochs.montage(), epochs.trial(k * epochs.size() / powers.length)))
                    .map(spectrum::power)
                    .toArray(double[][]::new));
    return IntStream.range(0, components.size())
        .mapToObj(
            c ->
                IntStream.range(0, powers[0][c].length)
                    .mapToDouble(i -> Arrays.stream(powers).mapToDouble(trial -> trial[c][i]).sum())
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Of log power against log frequency, away from either mains. */
  static double[] slopes(Epochs epochs, Components components, Context context) {
    double[][] spectra = spectra(epochs, components, context);
    double stepHz = epochs.rateHz() / 2 / spectra[0].length;
    int[] bins =
        IntStream.range(0, spectra[0].length)
            .filter(
                i ->
                    i * stepHz >= FROM_HZ
                        && i * stepHz <= TO_HZ
                        && Math.abs(Math.abs(i * stepHz - 55) - 5) > MAINS_HALF_WIDTH_HZ)
            .toArray();
    double middle = Arrays.stream(bins).mapToDouble(Math::log).average().orElse(0);
    double[] x = Arrays.stream(bins).mapToDouble(i -> Math.log(i) - middle).toArray();
    return IntStream.range(0, components.size())
        .mapToDouble(
            c ->
                Vectors.dot(
                        x, Arrays.stream(bins).mapToDouble(i -> Math.log(spectra[c][i])).toArray())
                    / Vectors.dot(x, x))
        .toArray();
  }
}
