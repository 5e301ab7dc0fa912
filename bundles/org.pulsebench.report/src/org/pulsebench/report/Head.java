package org.pulsebench.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pulsebench.report.Canvas.Pen;

/** The head from above, nose up and left ear on the left. The equator has radius 1. */
final class Head {
  private Head() {}

  static void outline(Canvas canvas, double x, double y, double radius, Pen pen) {
    arc(canvas, x, y, radius, radius, 0, 360, pen);
    arc(canvas, x + radius * 0.985, y, 0.085 * radius, 0.17 * radius, -90, 90, pen);
    arc(canvas, x - radius * 0.985, y, 0.085 * radius, 0.17 * radius, 90, 270, pen);
    nose(canvas, x, y, radius, pen);
  }

  static void nose(Canvas canvas, double x, double y, double radius, Pen pen) {
    canvas.line(
        new double[] {x - 0.12 * radius, x, x + 0.12 * radius},
        new double[] {y - 0.993 * radius, y - 1.13 * radius, y - 0.993 * radius},
        pen,
        "");
  }

  private static void arc(
      Canvas canvas, double x, double y, double wide, double high, int from, int to, Pen pen) {
    double[] angles =
        IntStream.rangeClosed(from / 5, to / 5).mapToDouble(k -> Math.toRadians(5 * k)).toArray();
    canvas.line(
        Arrays.stream(angles).map(angle -> x + wide * Math.cos(angle)).toArray(),
        Arrays.stream(angles).map(angle -> y + high * Math.sin(angle)).toArray(),
        pen,
        "");
  }

  /** The distance from each point to its nearest neighbour; 1 for a point alone. */
  static double[] spacings(double[][] points) {
    double[] nearest = new double[points.length];
    Arrays.fill(nearest, 1);
    for (int a = 0; a < points.length; a++) {
      for (int b = 0; b < points.length; b++) {
        double distance = distance(points[a], points[b][0], points[b][1]);
        if (distance > 1e-6) {
          nearest[a] = Math.min(nearest[a], distance);
        }
      }
    }
    return nearest;
  }

  static double distance(double[] point, double x, double y) {
    return Math.sqrt((point[0] - x) * (point[0] - x) + (point[1] - y) * (point[1] - y));
  }
}
