package org.pulsebench.contrast;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Montage;

/** Which electrodes may join a cluster together. */
final class Neighbours {
  private static final double SPACINGS = 1.5;

  private Neighbours() {}

  /** For each channel, the indices of its neighbours; none for one without a position. */
  static int[][] of(Montage montage, Optional<Double> limitMm) {
    int count = montage.size();
    double[][] distances =
        montage.channels().stream()
            .map(
                one ->
                    montage.channels().stream()
                        .mapToDouble(
                            other ->
                                one.position().isPresent() && other.position().isPresent()
                                    ? one.position().get().distanceMm(other.position().get())
                                    : Double.POSITIVE_INFINITY)
                        .toArray())
            .toArray(double[][]::new);
    // The nearest electrode alone would isolate two that lie side by side.
    double[] reach =
        Arrays.stream(distances)
            .mapToDouble(
                row ->
                    limitMm.orElse(
                        SPACINGS
                            * Arrays.stream(row)
                                .filter(Double::isFinite)
                                .sorted()
                                .limit(3)
                                .max()
                                .orElse(0)))
            .toArray();
    return IntStream.range(0, count)
        .mapToObj(
            c ->
                IntStream.range(0, count)
                    .filter(
                        other ->
                            other != c && distances[c][other] <= Math.min(reach[c], reach[other]))
                    .toArray())
        .toArray(int[][]::new);
  }
}
