package org.pulsebench.tep;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/** Averages brought to a form in which any two can be compared. */
final class Maps {
  /** Means over this long keep a recharge transient, and lose most of what filters differ in. */
  static final double BIN_MS = 2;

  private Maps() {}

  /** The mean of a channel round a time, less its mean before the pulse. */
  static double[] bins(Evoked evoked, String channel, double[] centresMs) {
    TimeAxis times = evoked.times();
    double[] trace = evoked.trace(evoked.montage().indexOf(channel));
    double level =
        times.from(-100) < times.to(-5) ? Vectors.mean(trace, times.from(-100), times.to(-5)) : 0;
    double[] smooth = Smoothing.boxcar(trace, Math.max(1, BIN_MS / times.stepMs()));
    return Arrays.stream(centresMs)
        .map(ms -> Traces.interpolate(smooth, times.position(ms)) - level)
        .toArray();
  }

  /**
   * The same for several channels, under their average reference if there is more than one; zero
   * for any that the average lacks.
   */
  static double[][] of(Evoked evoked, List<String> channels, double[] centresMs) {
    double[][] all =
        channels.stream()
            .map(
                name ->
                    evoked.montage().find(name).stream()
                            .anyMatch(c -> evoked.montage().get(c).isGoodEeg())
                        ? bins(evoked, name, centresMs)
                        : new double[centresMs.length])
            .toArray(double[][]::new);
    return all.length > 1 ? Traces.averageReference(all) : all;
  }

  static double rms(double[][] maps) {
    return Math.sqrt(Matrices.dot(maps, maps) / maps.length / maps[0].length);
  }
}
