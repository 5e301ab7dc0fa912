package org.pulsebench.statistics.display;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;

/**
 * For each level a box of the quartiles under its points, and beside it the mean with its interval.
 */
record BoxPlot(String title, String xTitle, Axis y, List<String> levels, List<Box> boxes)
    implements Figure {
  private static final double LEFT = 66;
  private static final double RIGHT = 16;
  private static final double TOP = 26;
  private static final double BOTTOM = 40;
  private static final double TEXT = 12;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The points at one level, in one colour. */
  record Box(String level, int color, List<Point> points) {}

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double wide = width - LEFT - RIGHT;
    double slot = wide / levels.size();
    double longest = 7.5 * levels.stream().mapToInt(String::length).max().orElse(0);
    boolean isUpright = longest > slot;
    double room = isUpright ? Math.min(longest, height / 3) : TEXT;
    double high = height - TOP - BOTTOM - room + TEXT;
    DoubleUnaryOperator toY = value -> TOP + high * (1 - y.share(value));
    for (double tick : y.ticks(high / 26)) {
      double at = toY.applyAsDouble(tick);
      canvas.line(LEFT, at, LEFT + wide, at, Canvas.Pen.of(Palette.GRID, 1));
      canvas.text(LEFT - 6, at + 4, Axis.label(tick, 6), TEXT, Canvas.Anchor.END, Palette.MUTED);
    }
    for (String level : levels) {
      double centre = LEFT + slot * (levels.indexOf(level) + 0.5);
      List<Box> own = boxes.stream().filter(box -> box.level().equals(level)).toList();
      double each = Math.min(70, 0.9 * slot / Math.max(1, own.size()));
      for (int k = 0; k < own.size(); k++) {
        Box box = own.get(k);
        double at = centre + each * (k - (own.size() - 1) / 2.0);
        canvas.clipped(LEFT, TOP, wide, high, () -> paintBox(canvas, box, at, each, toY));
      }
      if (isUpright) {
        canvas.uprightText(centre + 4, TOP + high + 5 + room / 2, level, 11, Palette.INK);
      } else {
        canvas.text(centre, TOP + high + 17, level, TEXT, Canvas.Anchor.MIDDLE, Palette.INK);
      }
    }
    canvas.line(
        new double[] {LEFT, LEFT, LEFT + wide},
        new double[] {TOP, TOP + high, TOP + high},
        Canvas.Pen.of(Palette.MUTED, 1),
        "");
    canvas.text(LEFT + wide / 2, height - 6, xTitle, TEXT, Canvas.Anchor.MIDDLE, Palette.INK);
    canvas.uprightText(13, TOP + high / 2, y.title(), TEXT, Palette.INK);
    canvas.text(LEFT, TOP - 9, title, 13, Canvas.Anchor.START, Palette.INK);
  }

  private static void paintBox(
      Canvas canvas, Box box, double centre, double width, DoubleUnaryOperator toY) {
    Descriptives of = Descriptives.of(box.points());
    double left = centre - 0.42 * width;
    double wide = 0.6 * width;
    double top = toY.applyAsDouble(of.quantile(0.75));
    double median = toY.applyAsDouble(of.quantile(0.5));
    canvas.box(
        left,
        top,
        wide,
        toY.applyAsDouble(of.quantile(0.25)) - top,
        Palette.mix(0xffffff, box.color(), 0.22));
    for (int k = 0; k < box.points().size(); k++) {
      Point point = box.points().get(k);
      // Evenly spread without chance, so that the figure is the same each time.
      canvas.dot(
          left + wide * (0.1 + 0.8 * ((0.5 + k * GOLDEN) % 1)),
          toY.applyAsDouble(point.y()),
          box.points().size() > 40 ? 1.5 : 2.3,
          box.color(),
          point.name());
    }
    canvas.line(left, median, left + wide, median, Canvas.Pen.of(box.color(), 2));
    double beside = centre + 0.3 * width;
    if (Double.isFinite(of.margin())) {
      canvas.line(
          beside,
          toY.applyAsDouble(of.mean() - of.margin()),
          beside,
          toY.applyAsDouble(of.mean() + of.margin()),
          Canvas.Pen.of(Palette.INK, 1.2));
    }
    canvas.dot(beside, toY.applyAsDouble(of.mean()), 2.8, Palette.INK, "mean");
  }
}
