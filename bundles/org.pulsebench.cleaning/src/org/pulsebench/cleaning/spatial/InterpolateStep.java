package org.pulsebench.cleaning.spatial;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Rebuilds bad channels by spherical splines. */
public final class InterpolateStep implements Step<TimeLocked, InterpolateStep.Settings> {
  /** The defaults are those of MNE-Python. */
  public record Settings(
      @Setting(label = "Stiffness", initial = "4", min = 2, max = 6, help = "The spline's order m.")
          int stiffness,
      @Setting(
              label = "Smoothing",
              initial = "1e-5",
              min = 0,
              help = "What is added to the diagonal.")
          double smoothing) {}

  private static final int DEGREES = 50;

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    int[] bad =
        input
            .montage()
            .indices(
                channel ->
                    channel.type() == ChannelType.EEG
                        && !channel.isGoodEeg()
                        && channel.position().isPresent());
    Optional<Sphere> found =
        bad.length == 0 ? Optional.empty() : Sphere.of(input.montage(), "Interpolation", context);
    if (found.isEmpty()) {
      return input;
    }
    Sphere sphere = found.get();
    double[] series =
        IntStream.rangeClosed(1, DEGREES)
            .mapToDouble(
                k -> (2 * k + 1) / Math.pow(k * (k + 1.0), settings.stiffness()) / (4 * Math.PI))
            .toArray();
    double[][] among = sphere.kernel(sphere.good, sphere.good, series);
    IntStream.range(0, among.length).forEach(i -> among[i][i] += settings.smoothing());
    double[][] inverse = Matrices.invertCovariance(among);
    double[][] weights = Matrices.times(sphere.kernel(bad, sphere.good, series), inverse);
    // The spline's constant makes each row add up to one, whatever the reference.
    double[] level = Arrays.stream(inverse).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    Arrays.stream(weights)
        .forEach(
            row ->
                Vectors.addScaled(
                    row, (1 - Arrays.stream(row).sum()) / Arrays.stream(level).sum(), level));
    return sphere
        .mended(input, false, context)
        .mapLazily(
            trial -> {
              double[][] rebuilt = Matrices.times(weights, Sphere.rows(trial, sphere.good));
              IntStream.range(0, bad.length).forEach(k -> trial[bad[k]] = rebuilt[k]);
              return trial;
            });
  }

  @Override
  public String describe(Settings settings) {
    return "Any bad channels were interpolated by spherical splines of order "
        + settings.stiffness()
        + ".";
  }
}
