package org.pulsebench.cleaning.spatial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.cleaning.Sources;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Marks channels bad that the others cannot predict. */
public final class WienerStep implements Step<Epochs, WienerStep.Settings> {
  /** The threshold is AARATEP's. */
  public record Settings(
      @Setting(
              label = "Threshold",
              initial = "10",
              min = 1,
              help =
                  "How many median absolute deviations above the median a channel's noise may lie.")
          double threshold,
      @Setting(
              label = "Least factor",
              initial = "2",
              min = 1,
              help =
                  "How many times the median the noise must be as well, since in a very even cap"
                      + " ten deviations can be a few percent. AARATEP has 1.")
          double leastFactor) {}

  private static final int FEWEST = 8;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    int[] good = input.montage().goodEeg();
    if (good.length < FEWEST) {
      context.note("The recording had too few channels for this step, which was skipped.");
      return input;
    }
    double[][] covariance = new double[good.length][good.length];
    for (int k = 0; k < input.size(); k++) {
      Matrices.addScaled(covariance, 1, Matrices.gram(Sphere.rows(input.trial(k), good)));
      context.advance((k + 1.0) / input.size());
    }
    double[] noise = noise(covariance);
    double median = Vectors.median(noise);
    double limit =
        Math.max(
            settings.leastFactor() * median,
            median + settings.threshold() * Vectors.medianDeviation(noise));
    Montage montage = input.montage();
    List<String> names = new ArrayList<>();
    for (int k = 0; k < good.length; k++) {
      if (noise[k] > limit || covariance[k][k] == 0 && !montage.get(good[k]).isReference()) {
        names.add(montage.get(good[k]).name());
        montage =
            montage.with(
                good[k],
                montage
                    .get(good[k])
                    .withFault(
                        "has " + Numbers.format(noise[k] / median, 1) + " times the usual noise"));
      }
    }
    if (!names.isEmpty()) {
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of(
                  "Marked "
                      + Words.list("channel", names)
                      + " bad, for noise that the others do not share.")
              .onChannels(names));
    }
    return input.withMontage(montage);
  }

  /**
   * What ridge regression on the others leaves of each channel. One inverse holds all the
   * regressions.
   */
  static double[] noise(double[][] covariance) {
    double[][] raised = Vectors.copy(covariance);
    double ridge =
        IntStream.range(0, raised.length).mapToDouble(i -> covariance[i][i]).average().orElse(0)
            + Float.MIN_NORMAL;
    IntStream.range(0, raised.length).forEach(i -> raised[i][i] += ridge);
    double[][] inverse = Matrices.invertCovariance(raised);
    return IntStream.range(0, raised.length)
        .mapToDouble(
            i ->
                Math.sqrt(
                        Math.max(
                            0, Vectors.dot(inverse[i], Matrices.times(covariance, inverse[i]))))
                    / inverse[i][i])
        .toArray();
  }

  @Override
  public String describe(Settings settings) {
    return "Channels were marked bad if their noise, by data-driven Wiener estimation, was more"
        + " than "
        + Numbers.brief(settings.threshold())
        + " median absolute deviations above the median"
        + (settings.leastFactor() > 1
            ? " and, unlike in AARATEP, over "
                + Numbers.brief(settings.leastFactor())
                + " times the median."
            : ".");
  }

  @Override
  public List<Citation> citations() {
    return List.of(Sources.AARATEP);
  }
}
