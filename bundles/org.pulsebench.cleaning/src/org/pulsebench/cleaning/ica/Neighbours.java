package org.pulsebench.cleaning.ica;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Montage;
import org.pulsebench.signal.Vectors;

/**
 * Each electrode's nearest ones. What the brain makes, they share; what an electrode makes, they do
 * not.
 */
record Neighbours(int[] placed, List<int[]> nearest) {
  private static final int COUNT = 4;
  private static final int FEWEST_ELECTRODES = 28;

  /** Empty for a cap so sparse that a source can lie under one electrode alone. */
  static Optional<Neighbours> of(Montage montage) {
    int[] placed = montage.placedEeg();
    if (placed.length < FEWEST_ELECTRODES) {
      return Optional.empty();
    }
    return Optional.of(
        new Neighbours(
            placed,
            Arrays.stream(placed)
                .mapToObj(
                    c ->
                        Arrays.stream(placed)
                            .filter(other -> other != c)
                            .boxed()
                            .sorted(
                                Comparator.comparingDouble(
                                    other ->
                                        montage
                                            .get(other)
                                            .position()
                                            .get()
                                            .distanceMm(montage.get(c).position().get())))
                            .limit(COUNT)
                            .mapToInt(other -> other)
                            .toArray())
                .toList()));
  }

  /** Moran's I of a pattern with zero mean: near 1 if it is smooth, and near 0 if it is not. */
  double smoothness(double[] pattern) {
    return IntStream.range(0, placed.length)
            .mapToDouble(
                k ->
                    pattern[placed[k]]
                        * Arrays.stream(nearest.get(k)).mapToDouble(c -> pattern[c]).sum()
                        / COUNT)
            .sum()
        / Vectors.dot(pattern, pattern);
  }
}
