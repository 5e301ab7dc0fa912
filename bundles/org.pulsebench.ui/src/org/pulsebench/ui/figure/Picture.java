package org.pulsebench.ui.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.eclipse.swt.graphics.ImageData;
import org.pulsebench.report.Axis;

/**
 * A painted figure, with what lies where. Positions are in the figure's own pixels.
 *
 * @param zoom of the pixels, in percent
 */
public record Picture(
    ImageData pixels,
    int zoom,
    List<String> texts,
    List<Target> targets,
    List<TimeRegion> regions) {
  private static final double REACH = 9;

  /** Something named: a line through points, a dot (one point) or a box (its corners). */
  public record Target(String name, double[] xs, double[] ys, boolean isBox) {
    double distance(double x, double y) {
      if (isBox) {
        return x >= xs[0] && x < xs[1] && y >= ys[0] && y < ys[1]
            ? REACH - 1
            : Double.POSITIVE_INFINITY;
      }
      double nearest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < xs.length; i++) {
        int last = Math.max(0, i - 1);
        double distance = java.awt.geom.Line2D.ptSegDist(xs[last], ys[last], xs[i], ys[i], x, y);
        nearest = distance < nearest ? distance : nearest;
      }
      return nearest;
    }
  }

  /** A rectangle along which time runs. */
  public record TimeRegion(
      double x, double y, double width, double height, Axis axis, DoubleFunction<String> readout) {
    /** The time at a place, kept within the axis. */
    public double timeAt(double at) {
      return axis.valueAt(Math.max(0, Math.min(1, (at - x) / width)));
    }
  }

  /**
   * The name of what lies nearest to a point, if anything is near. Of equally near things, the one
   * on top.
   */
  public Optional<String> nameAt(double x, double y) {
    Optional<String> name = Optional.empty();
    double best = REACH;
    for (Target target : targets) {
      double distance = target.distance(x, y);
      if (distance <= best) {
        best = distance;
        name = Optional.of(target.name());
      }
    }
    return name;
  }

  /** The name of a dot under a point, whatever lines pass nearer. */
  public Optional<String> dotAt(double x, double y) {
    return targets.stream()
        .filter(dot -> dot.xs().length == 1 && dot.distance(x, y) < REACH * 2 / 3)
        .min(Comparator.comparingDouble(dot -> dot.distance(x, y)))
        .map(Target::name);
  }

  /** The region round a point. */
  public Optional<TimeRegion> regionAt(double x, double y) {
    return regions.stream()
        .filter(
            region ->
                x >= region.x()
                    && x <= region.x() + region.width()
                    && y >= region.y()
                    && y <= region.y() + region.height())
        .findFirst();
  }
}
