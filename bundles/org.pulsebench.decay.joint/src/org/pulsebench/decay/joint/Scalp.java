package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.signal.Legendre;
import org.pulsebench.signal.Vectors;

/** Covariances between electrodes that follow from their positions. */
final class Scalp {
  private static final int DEGREES = 30;

  /**
   * Sources lie this far out, as a share of the head's radius, and the skull damps the degrees
   * above this one.
   */
  private static final double ECCENTRICITY = 0.9;

  private static final double SKULL_DEGREE = 6;
  private static final double SHARED_DEGREES = 30;

  private final double[][] angles;
  private final boolean[] placed;

  private Scalp(Montage montage) {
    Position centre = montage.centre();
    List<Position> directions =
        montage.channels().stream()
            .map(channel -> channel.position().orElse(centre).minus(centre))
            .toList();
    placed = new boolean[montage.size()];
    Arrays.stream(montage.placedEeg()).forEach(c -> placed[c] = true);
    angles =
        Algebra.matrix(
            placed.length,
            placed.length,
            (i, j) -> directions.get(i).angleDegrees(directions.get(j)));
  }

  /** Empty unless most of the channels have a position. */
  static Optional<Scalp> of(Montage montage) {
    int count = montage.placedEeg().length;
    return count >= 4 && 4 * count >= 3 * montage.size()
        ? Optional.of(new Scalp(montage))
        : Optional.empty();
  }

  /**
   * What dipoles all over the cortex give, as a Legendre series; with a common part, since the
   * reference sees them too.
   */
  double[][] leadField() {
    double[] weights =
        IntStream.rangeClosed(1, DEGREES)
            .mapToDouble(
                k ->
                    Math.pow(ECCENTRICITY, 2 * k)
                        / Math.sqrt(k)
                        / (1 + Math.pow(k / SKULL_DEGREE, 2)))
            .toArray();
    double[][] kernel =
        byAngle(degrees -> Legendre.series(weights, Math.cos(Math.toRadians(degrees))));
    int size = kernel.length;
    double[] means = Arrays.stream(kernel).mapToDouble(row -> Vectors.mean(row, 0, size)).toArray();
    double all = Vectors.mean(means, 0, size);
    return Algebra.raise(
        Algebra.normalised(
            Algebra.matrix(size, size, (i, j) -> kernel[i][j] - means[i] - means[j] + all)),
        0.3,
        0);
  }

  /** How alike the decays are that neighbours share. */
  double[][] neighbourhood() {
    return byAngle(degrees -> Kernels.bell(degrees / SHARED_DEGREES));
  }

  /** A channel without a position is taken as independent of the others. */
  private double[][] byAngle(DoubleUnaryOperator byDegrees) {
    return Algebra.matrix(
        placed.length,
        placed.length,
        (i, j) ->
            i == j
                ? byDegrees.applyAsDouble(0)
                : placed[i] && placed[j] ? byDegrees.applyAsDouble(angles[i][j]) : 0);
  }
}
