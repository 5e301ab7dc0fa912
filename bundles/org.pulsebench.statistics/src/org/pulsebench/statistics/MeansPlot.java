package org.pulsebench.statistics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;

/**
 * Every subject's value beside the mean and its interval. Lines join a subject's values within a
 * group of columns.
 */
record MeansPlot(String measure, String factors, List<MeansPlot.Column> columns) implements Figure {
  private static final double LEFT = 66;
  private static final double RIGHT = 16;
  private static final double TOP = 12;
  private static final double TEXT = 12;
  private static final double LETTER = 6.6;
  private static final int LONGEST_UPRIGHT = 14;

  /**
   * One cell of the design.
   *
   * @param group the levels of the other factors
   * @param values by subject
   */
  record Column(String level, String group, int color, Map<String, Double> values, Estimate mean) {}

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double slot = (width - LEFT - RIGHT) / columns.size();
    int longest = columns.stream().mapToInt(one -> one.level.length()).max().orElse(0);
    boolean isUpright = LETTER * Math.min(longest, LONGEST_UPRIGHT) > slot;
    double labels = isUpright ? LETTER * Math.min(longest, LONGEST_UPRIGHT) + 10 : 20;
    double base = height - labels - (columns.get(0).group.isEmpty() ? 22 : 42);
    Axis y =
        DataFigures.tight(
            measure,
            columns.stream()
                .flatMapToDouble(
                    one ->
                        DoubleStream.concat(
                            one.values.values().stream().mapToDouble(value -> value),
                            DoubleStream.of(one.mean.lower(), one.mean.upper()))));
    DoubleUnaryOperator toY = value -> base - (base - TOP) * y.share(value);
    for (double tick : y.ticks((base - TOP) / 32)) {
      double at = toY.applyAsDouble(tick);
      canvas.line(
          LEFT, at, width - RIGHT, at, Canvas.Pen.of(tick == 0 ? Palette.SHADE : Palette.GRID, 1));
      canvas.text(LEFT - 6, at + 4, Digits.tick(tick), TEXT, Canvas.Anchor.END, Palette.MUTED);
    }
    canvas.line(
        new double[] {LEFT, LEFT, width - RIGHT},
        new double[] {TOP, base, base},
        Canvas.Pen.of(Palette.MUTED, 1),
        "");
    canvas.uprightText(13, (TOP + base) / 2, measure, TEXT, Palette.INK);
    canvas.text(
        (LEFT + width - RIGHT) / 2, height - 5, factors, TEXT, Canvas.Anchor.MIDDLE, Palette.INK);
    paintValues(canvas, slot, toY);
    for (int k = 0; k < columns.size(); k++) {
      Column column = columns.get(k);
      double centre = LEFT + (k + 0.5) * slot;
      paintMean(canvas, column, centre + Math.min(22, 0.25 * slot), Math.min(4.5, slot / 5), toY);
      if (isUpright) {
        canvas.uprightText(
            centre + 4,
            base + labels / 2,
            shortened(column.level, LONGEST_UPRIGHT),
            Math.min(TEXT, slot),
            Palette.INK);
      } else {
        canvas.text(
            centre,
            base + 16,
            shortened(column.level, (int) (slot / LETTER)),
            TEXT,
            Canvas.Anchor.MIDDLE,
            Palette.INK);
      }
      if (!column.group.isEmpty() && !continues(k)) {
        double span = slot * columns.stream().filter(one -> one.group.equals(column.group)).count();
        double from = LEFT + k * slot;
        canvas.line(
            from + 6,
            base + labels + 3,
            from + span - 6,
            base + labels + 3,
            Canvas.Pen.of(Palette.MUTED, 1));
        canvas.text(
            from + span / 2,
            base + labels + 17,
            shortened(column.group, (int) (span / LETTER)),
            TEXT,
            Canvas.Anchor.MIDDLE,
            Palette.INK);
      }
    }
  }

  private boolean continues(int k) {
    return k > 0 && columns.get(k - 1).group.equals(columns.get(k).group);
  }

  private void paintValues(Canvas canvas, double slot, DoubleUnaryOperator toY) {
    // Multiples of the golden ratio spread the dots evenly, and a subject keeps its place.
    Map<String, Double> places = new HashMap<>();
    columns.forEach(
        column ->
            column
                .values
                .keySet()
                .forEach(
                    subject ->
                        places.putIfAbsent(
                            subject,
                            LEFT
                                + slot / 2
                                + Math.min(26, 0.3 * slot)
                                    * (0.25 - places.size() * 0.618034 % 1))));
    for (int k = 1; k < columns.size(); k++) {
      for (Map.Entry<String, Double> own : columns.get(k).values.entrySet()) {
        double before = columns.get(k - 1).values.getOrDefault(own.getKey(), Double.NaN);
        double x = places.getOrDefault(own.getKey(), 0.0) + k * slot;
        if (continues(k) && !Double.isNaN(before)) {
          canvas.line(
              new double[] {x - slot, x},
              new double[] {toY.applyAsDouble(before), toY.applyAsDouble(own.getValue())},
              new Canvas.Pen(Palette.MUTED, 0.8, 0.35, false),
              own.getKey());
        }
      }
    }
    for (int k = 0; k < columns.size(); k++) {
      int color = Palette.mix(columns.get(k).color, 0xffffff, 0.3);
      for (Map.Entry<String, Double> own : columns.get(k).values.entrySet()) {
        canvas.dot(
            places.getOrDefault(own.getKey(), 0.0) + k * slot,
            toY.applyAsDouble(own.getValue()),
            Math.min(3, slot / 8),
            color,
            own.getKey());
      }
    }
  }

  private static void paintMean(
      Canvas canvas, Column column, double x, double radius, DoubleUnaryOperator toY) {
    Estimate mean = column.mean;
    if (mean.isTested()) {
      canvas.line(
          x,
          toY.applyAsDouble(mean.lower()),
          x,
          toY.applyAsDouble(mean.upper()),
          Canvas.Pen.of(Palette.INK, 1.8));
      canvas.dot(
          x, toY.applyAsDouble(mean.value()), radius, Palette.INK, Digits.figure(mean.value()));
    }
  }

  private static String shortened(String text, int letters) {
    return text.length() > letters ? text.substring(0, Math.max(1, letters - 1)) + "…" : text;
  }
}
