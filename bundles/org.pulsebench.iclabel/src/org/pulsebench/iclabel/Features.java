package org.pulsebench.iclabel;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/**
 * What the network sees of one component. Map and spectrum have a largest size of 0.99.
 *
 * @param map 32 × 32 pixels, row by row from the back of the head, each from left to right
 * @param spectrum at 1 to 100 Hz
 * @param autocorrelation at lags of 10 to 1,000 ms
 */
record Features(double[] map, double[] spectrum, double[] autocorrelation) {
  private static final double PEAK = 0.99;

  /** Activations are held for this many components at a time, which bounds the memory. */
  private static final int BATCH = 16;

  /** Every decomposed channel must have a position. */
  static List<Features> of(Epochs epochs, Components components, Progress progress) {
    MapImage image = new MapImage(components.montage());
    Features[] all = new Features[components.size()];
    for (int start = 0; start < all.length; start += BATCH) {
      int first = start;
      double[][] unmixing =
          Arrays.copyOfRange(components.unmixing(), first, Math.min(all.length, first + BATCH));
      double[][][] courses = activations(epochs, components, unmixing);
      Progress.NONE.forEach(
          unmixing.length,
          k -> {
            double[] pattern = components.patterns()[first + k];
            double mean =
                components.declaresAverageReference()
                    ? 0
                    : Vectors.mean(pattern, 0, pattern.length);
            double[] centred = Arrays.stream(pattern).map(value -> value - mean).toArray();
            // The spectrum is in dB, so its scale matters. EEGLAB gives each map an RMS of 1.
            Arrays.stream(courses[k])
                .forEach(course -> Vectors.scale(course, Vectors.rms(centred, 0, centred.length)));
            double[] lags = TimeCourse.autocorrelation(courses[k], epochs.rateHz());
            Vectors.scale(lags, PEAK);
            all[first + k] =
                new Features(
                    normalised(image.of(centred)),
                    normalised(TimeCourse.spectrum(courses[k], epochs.rateHz())),
                    lags);
          });
      progress.advance((double) (first + unmixing.length) / all.length);
    }
    return List.of(all);
  }

  /** Components × trials × samples, with a line across the samples that are not data. */
  private static double[][][] activations(
      Epochs epochs, Components components, double[][] unmixing) {
    int valid = epochs.firstValidOfAll(epochs.montage().goodEeg());
    double[][][] courses = new double[unmixing.length][epochs.size()][];
    Progress.NONE.forEach(
        epochs.size(),
        trial -> {
          double[][] own =
              Matrices.times(unmixing, components.channels(epochs.montage(), epochs.trial(trial)));
          for (int k = 0; k < own.length; k++) {
            Smoothing.bridge(own[k], epochs.times().from(0), valid);
            courses[k][trial] = own[k];
          }
        });
    return courses;
  }

  private static double[] normalised(double[] values) {
    Vectors.scale(values, PEAK / Arrays.stream(values).map(Math::abs).max().orElse(1));
    return values;
  }

  /** A component without a map or without activity has none that are. */
  boolean areFinite() {
    return Double.isFinite(
        Vectors.norm(map) + Vectors.norm(spectrum) + Vectors.norm(autocorrelation));
  }
}
