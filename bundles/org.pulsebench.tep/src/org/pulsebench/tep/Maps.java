package org.pulsebench.tep;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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

  /** The mean of a channel round each of some times, less its mean before the pulse. */
  static double[] bins(Evoked evoked, String channel, double[] centresMs) {
    TimeAxis times = evoked.times();
    int index = evoked.montage().indexOf(channel);
    int before = times.from(-100);
    double level =
        before < times.to(-5)
            ? Vectors.mean(evoked.trace(index, 0, times.to(-5)), before, times.to(-5))
            : 0;
    // A peak needs only the samples round it.
    double reachMs = BIN_MS + 2 * times.stepMs();
    DoubleSummaryStatistics span = Arrays.stream(centresMs).summaryStatistics();
    int from = Math.min(times.count() - 1, times.from(span.getMin() - reachMs));
    int to = Math.max(from + 1, times.to(span.getMax() + reachMs));
    double[] smooth =
        Smoothing.boxcar(evoked.trace(index, from, to), Math.max(1, BIN_MS / times.stepMs()));
    double[] means = new double[centresMs.length];
    Arrays.setAll(
        means, k -> Traces.interpolate(smooth, times.position(centresMs[k]) - from) - level);
    return means;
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
