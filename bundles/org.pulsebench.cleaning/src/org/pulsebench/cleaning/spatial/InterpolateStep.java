package org.pulsebench.cleaning.spatial;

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
import org.pulsebench.signal.internal.SphericalSpline;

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
    double[][] weights =
        new SphericalSpline(settings.stiffness(), settings.smoothing())
            .weights(sphere.directions(bad), sphere.directions(sphere.good));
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
