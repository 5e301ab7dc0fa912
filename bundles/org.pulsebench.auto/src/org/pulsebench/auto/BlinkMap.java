package org.pulsebench.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.data.Montage;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/** Finds the map of this subject's blinks from the largest of them. */
final class BlinkMap {
  /** How far from Fp1 or Fp2 an electrode still sees a blink clearly. */
  private static final double FRONTAL_DEGREES = 40;

  private static final double SMALLEST_UV = 40;
  private static final double CLEAR = 5;

  /** Blinks of one subject have maps that correlate at least this well. */
  private static final double ALIKE = 0.85;

  private BlinkMap() {}

  /** The rows of the electrodes nearest to the eyes; none without positions. */
  static int[] frontal(Montage montage) {
    return Stream.of("Fp1", "Fp2")
        .flatMapToInt(label -> montage.findNear(label, FRONTAL_DEGREES).stream())
        .distinct()
        .toArray();
  }

  /** Under the average reference, with a largest value of one; empty if there are no blinks. */
  static Optional<double[]> of(double[][][] deviations, Montage montage) {
    int[] frontal = frontal(montage);
    if (frontal.length == 0 && montage.placedEeg().length > 0) {
      return Optional.empty();
    }
    double[] probe = frontal.length > 0 ? new double[montage.size()] : commonestExtreme(deviations);
    Arrays.stream(frontal).forEach(c -> probe[c] = 1.0 / frontal.length);
    double[][] courses =
        Arrays.stream(deviations)
            .map(trial -> Smoothing.boxcar(LeastSquares.combine(trial, probe), 5))
            .toArray(double[][]::new);
    double spread =
        1.4826
            * Vectors.medianDeviation(
                Arrays.stream(courses).flatMapToDouble(Arrays::stream).toArray());
    List<double[]> maps = new ArrayList<>();
    for (int k = 0; k < courses.length; k++) {
      int peak = Vectors.argMax(courses[k], 0, courses[k].length);
      if (courses[k][peak] > Math.max(SMALLEST_UV, CLEAR * spread)) {
        maps.add(
            unit(
                Arrays.stream(deviations[k])
                    .mapToDouble(
                        trace ->
                            Vectors.mean(
                                trace, Math.max(0, peak - 3), Math.min(trace.length, peak + 4)))
                    .toArray()));
      }
    }
    // Movements have maps of their own, so the one with the most like it is a blink's.
    List<double[]> alike =
        maps.stream()
            .map(one -> maps.stream().filter(other -> Vectors.dot(one, other) > ALIKE).toList())
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    if (alike.size() < (frontal.length > 0 ? 2 : 4)) {
      return Optional.empty();
    }
    double[] map =
        Arrays.stream(Matrices.transpose(alike.toArray(double[][]::new)))
            .mapToDouble(values -> Vectors.mean(values, 0, values.length))
            .toArray();
    double largest = Arrays.stream(map).map(Math::abs).max().orElse(1);
    Vectors.scale(map, 1 / largest);
    boolean isFrontal = frontal.length == 0 || Arrays.stream(frontal).anyMatch(c -> map[c] > 0.7);
    return isFrontal ? Optional.of(map) : Optional.empty();
  }

  /**
   * Without positions: the map that the trials' largest deviations most often have, as weights that
   * give its peak.
   */
  private static double[] commonestExtreme(double[][][] deviations) {
    double[][] extremes =
        Arrays.stream(deviations)
            .map(Matrices::transpose)
            .map(
                maps ->
                    Collections.max(Arrays.asList(maps), Comparator.comparingDouble(Vectors::norm)))
            .map(BlinkMap::unit)
            .toArray(double[][]::new);
    double[] map =
        Collections.max(
                Arrays.asList(extremes),
                Comparator.comparingLong(
                    one ->
                        Arrays.stream(extremes)
                            .filter(other -> Vectors.dot(one, other) > ALIKE)
                            .count()))
            .clone();
    Vectors.scale(map, Arrays.stream(map).map(Math::abs).max().orElse(1));
    return map;
  }

  private static double[] unit(double[] map) {
    Vectors.scale(map, 1 / Math.max(1e-100, Vectors.norm(map)));
    return map;
  }
}
