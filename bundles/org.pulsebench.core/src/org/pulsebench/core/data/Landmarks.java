package org.pulsebench.core.data;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;

/** The nasion and the points in front of the ears, by which frames of positions are matched. */
public final class Landmarks {
  /** The names that {@link #canonical} gives the three. */
  public static final List<String> FIDUCIALS = List.of("nasion", "lpa", "rpa");

  private static final List<String> SPELLINGS =
      List.of("nz|nas|nasion|fidnz", "lpa|fidt9|left ?ear", "rpa|fidt10|right ?ear");

  private Landmarks() {}

  /**
   * {@return one name for each fiducial, however it is spelt; any other label without case and
   * decoration}
   *
   * @param name the label of an electrode or a fiducial
   */
  public static String canonical(String name) {
    String bare = Channel.bareLabel(name);
    return IntStream.range(0, 3)
        .filter(k -> bare.matches(SPELLINGS.get(k)))
        .mapToObj(FIDUCIALS::get)
        .findFirst()
        .orElse(bare);
  }

  /**
   * {@return the same positions by their canonical names}
   *
   * @param positions by label; of two labels with one canonical name, the first is kept
   */
  public static Map<String, Position> canonical(Map<String, Position> positions) {
    Map<String, Position> renamed = new LinkedHashMap<>();
    positions.forEach((name, position) -> renamed.putIfAbsent(canonical(name), position));
    return renamed;
  }

  /**
   * {@return the centre of the sphere that fits the positions; the origin if no head-sized sphere
   * does}
   *
   * @param positions places on one head; fewer than six give the origin
   */
  public static Position centre(Collection<Position> positions) {
    Position origin = new Position(0, 0, 0);
    if (positions.size() < 6) {
      return origin;
    }
    double[][] columns =
        Matrices.transpose(
            positions.stream()
                .map(p -> new double[] {2 * p.xMm(), 2 * p.yMm(), 2 * p.zMm(), 100})
                .toArray(double[][]::new));
    double[] fit =
        new LeastSquares(columns, 1e-6)
            .solve(positions.stream().mapToDouble(p -> p.dot(p)).toArray());
    Position centre = new Position(fit[0], fit[1], fit[2]);
    double radiusMm = Math.sqrt(100 * fit[3] + centre.dot(centre));
    return radiusMm > 50 && radiusMm < 130 && centre.radiusMm() < 80 ? centre : origin;
  }
}
