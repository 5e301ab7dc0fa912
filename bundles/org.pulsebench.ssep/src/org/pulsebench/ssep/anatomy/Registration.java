package org.pulsebench.ssep.anatomy;

import java.util.List;
import org.pulsebench.core.data.Position;
import org.pulsebench.signal.Matrices;

/**
 * The rotation, uniform scaling and shift that bring matching points closest together, by Horn's
 * quaternion method. It never mirrors.
 */
record Registration(Position from, Position to, double[] quaternion, double scale) {
  static Registration of(List<Position> sources, List<Position> targets) {
    Position from = mean(sources);
    Position to = mean(targets);
    double[][] a = centred(sources, from);
    double[][] b = centred(targets, to);
    double[][] s = Matrices.times(Matrices.transpose(a), b);
    double trace = s[0][0] + s[1][1] + s[2][2];
    double[][] n = new double[4][4];
    n[0][0] = trace;
    for (int i = 0; i < 3; i++) {
      n[0][i + 1] = s[(i + 1) % 3][(i + 2) % 3] - s[(i + 2) % 3][(i + 1) % 3];
      n[i + 1][0] = n[0][i + 1];
      for (int j = 0; j < 3; j++) {
        n[i + 1][j + 1] = s[i][j] + s[j][i] - (i == j ? trace : 0);
      }
    }
    return new Registration(
        from,
        to,
        Matrices.eigen(n).vectors()[0],
        Math.sqrt(Matrices.dot(b, b) / Matrices.dot(a, a)));
  }

  /** Points on one line leave the rotation round it open. */
  static boolean spansAPlane(List<Position> points) {
    double[] spreads =
        Matrices.eigen(Matrices.gram(Matrices.transpose(centred(points, mean(points))))).values();
    return spreads[1] > 0.01 * spreads[0];
  }

  private static Position mean(List<Position> points) {
    return points.stream().reduce(Position::plus).orElseThrow().times(1.0 / points.size());
  }

  private static double[][] centred(List<Position> points, Position centre) {
    return points.stream()
        .map(point -> point.minus(centre))
        .map(p -> new double[] {p.xMm(), p.yMm(), p.zMm()})
        .toArray(double[][]::new);
  }

  Position apply(Position point) {
    Position offset = point.minus(from);
    Position axis = new Position(quaternion[1], quaternion[2], quaternion[3]);
    Position twist = axis.cross(offset).times(2);
    return offset.plus(twist.times(quaternion[0])).plus(axis.cross(twist)).times(scale).plus(to);
  }
}
