package org.pulsebench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;

/**
 * Lines on two axes, with shaded ranges, marks and a legend.
 *
 * @since 0.2
 */
public final class LinePlot implements Figure {
  private static final double LEFT = 66;
  private static final double RIGHT = 16;
  private static final double TOP = 26;
  private static final double BOTTOM = 40;
  private static final double TEXT = 12;

  private final String title;
  private final Axis x;
  private Axis y;
  private boolean linked;
  private Optional<ColorBar> colorBar = Optional.empty();
  private final List<Series> lines = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();
  private final Shades shades = new Shades();
  private final List<Image> images = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final Map<String, Pen> legend = new LinkedHashMap<>();

  private record Series(String name, double[] xs, double[] ys, Pen pen) {}

  private record Band(double[] xs, double[] ys, int color) {}

  private record Image(int[] rgb, int columns) {}

  private record Mark(double x, double y, String label, int color) {}

  /**
   * An empty plot.
   *
   * @param title stands above it
   * @param x the horizontal axis
   * @param y the vertical axis
   */
  public LinePlot(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  /**
   * Says that x is time, which a view's cursor follows, and magnifies a linear y about zero.
   *
   * @param gain the magnification; 1 for none
   * @return this plot
   */
  public LinePlot linked(double gain) {
    linked = true;
    y = y.logarithmic() ? y : Axis.of(y.title(), y.from() / gain, y.to() / gain);
    return this;
  }

  /**
   * Adds a line whose name shows under the pointer.
   *
   * @param name of the line
   * @param xs in the unit of the x axis, rising
   * @param ys in the unit of the y axis, one for each x; NaN breaks the line
   * @param pen how to draw it
   * @return this plot
   */
  public LinePlot line(String name, double[] xs, double[] ys, Pen pen) {
    lines.add(new Series(name, xs, ys, pen));
    return this;
  }

  /**
   * Adds a line, and names it in the legend.
   *
   * @param name of the line
   * @param xs in the unit of the x axis, rising
   * @param ys in the unit of the y axis, one for each x; NaN breaks the line
   * @param pen how to draw it
   * @return this plot
   */
  public LinePlot namedLine(String name, double[] xs, double[] ys, Pen pen) {
    legend.put(name, pen);
    return line(name, xs, ys, pen);
  }

  /**
   * Adds a translucent band that reaches equally far above and below a line.
   *
   * @param xs in the unit of the x axis, rising
   * @param centres in the unit of the y axis, one for each x
   * @param reaches half the height of the band, in the unit of the y axis
   * @param color as 0xRRGGBB
   * @return this plot
   */
  public LinePlot band(double[] xs, double[] centres, double[] reaches, int color) {
    BitSet known = new BitSet();
    IntStream.range(0, xs.length)
        .filter(
            i ->
                xs[i] >= x.from()
                    && xs[i] <= x.to()
                    && reaches[i] >= 0
                    && Double.isFinite(centres[i]))
        .forEach(known::set);
    for (int from = known.nextSetBit(0);
        from >= 0;
        from = known.nextSetBit(known.nextClearBit(from))) {
      bands.add(
          ring(
              IntStream.range(from, known.nextClearBit(from)).toArray(),
              xs,
              centres,
              reaches,
              color));
    }
    return this;
  }

  private static Band ring(
      int[] along, double[] xs, double[] centres, double[] reaches, int color) {
    double[] ringXs = new double[2 * along.length];
    double[] ringYs = new double[2 * along.length];
    for (int k = 0; k < ringXs.length; k++) {
      boolean upper = k < along.length;
      int i = along[upper ? k : ringXs.length - 1 - k];
      ringXs[k] = xs[i];
      ringYs[k] = centres[i] + (upper ? reaches[i] : -reaches[i]);
    }
    return new Band(ringXs, ringYs, color);
  }

  /**
   * Shades a range of x, behind the lines.
   *
   * @param from in the unit of the x axis
   * @param to in the unit of the x axis
   * @param color as 0xRRGGBB
   * @param label stands at its foot
   * @return this plot
   */
  public LinePlot shade(double from, double to, int color, String label) {
    shades.add(from, to, color, label);
    return this;
  }

  /**
   * Marks and labels a point.
   *
   * @param atX in the unit of the x axis
   * @param atY in the unit of the y axis
   * @param label stands above it
   * @param color as 0xRRGGBB
   * @return this plot
   */
  public LinePlot mark(double atX, double atY, String label, int color) {
    marks.add(new Mark(atX, atY, label, color));
    return this;
  }

  /**
   * Fills the whole plot with a grid of colours, behind the lines.
   *
   * @param rgb the rows from the top down, as 0xRRGGBB
   * @param columns the length of a row
   * @return this plot
   */
  public LinePlot image(int[] rgb, int columns) {
    images.add(new Image(rgb, columns));
    return this;
  }

  /**
   * Adds a scale for the colours of an {@link #image}, to the right of the plot.
   *
   * @param scale the range of the values, with their name and unit
   * @param colors the colour of a value, as 0xRRGGBB
   * @return this plot
   * @since 0.3
   */
  public LinePlot colorBar(Axis scale, DoubleToIntFunction colors) {
    colorBar = Optional.of(new ColorBar(scale, colors));
    return this;
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double wide = width - LEFT - RIGHT - (colorBar.isPresent() ? ColorBar.WIDTH : 0);
    PlotLegend key = new PlotLegend(legend);
    boolean isBesideTitle = legend.isEmpty() || wide - key.width() > 7 * title.length();
    double keyLeft = key.width() > wide ? 8 : LEFT - 8;
    double keyHeight = PlotLegend.ROW * key.rows(width - keyLeft);
    // A legend covers data only in a view, whose plot must not move with the names, or a low plot.
    boolean isBelowTitle = !isBesideTitle && !linked && keyHeight < (height - TOP - BOTTOM) / 2;
    double drop = isBelowTitle ? keyHeight : 0;
    if (isBelowTitle) {
      canvas.shifted(0, drop, () -> paintPlot(canvas, wide, height - drop));
      key.paint(canvas, keyLeft, TOP + 1, width - keyLeft);
    } else {
      paintPlot(canvas, wide, height);
    }
    double titleLeft = Math.max(2, Math.min(LEFT, width - 6.5 * title.length()));
    canvas.text(titleLeft, TOP - 9, title, 13, Anchor.START, Palette.INK);
    if (isBesideTitle) {
      key.paint(canvas, LEFT + wide - key.width(), TOP - 13, key.width());
    } else if (!isBelowTitle) {
      paintLegendWithin(canvas, key, LEFT + wide, height - BOTTOM);
    }
  }

  private void paintPlot(Canvas canvas, double wide, double height) {
    double high = height - TOP - BOTTOM;
    DoubleUnaryOperator toX = value -> LEFT + wide * x.share(value);
    DoubleUnaryOperator toY =
        value -> TOP + high * (1 - Math.max(-20, Math.min(20, y.share(value))));
    if (linked) {
      canvas.timeRegion(LEFT, TOP, wide, high, x);
      canvas.readout(this::valuesAt);
    }
    shades.paint(canvas, x, toX, TOP, high);
    images.forEach(image -> canvas.image(LEFT, TOP, wide, high, image.rgb(), image.columns()));
    for (double tick : x.ticks(wide / 55)) {
      double at = toX.applyAsDouble(tick);
      canvas.line(at, TOP + high, at, TOP + high + 4, Pen.of(Palette.MUTED, 1));
      canvas.text(at, TOP + high + 17, Axis.label(tick, 6), TEXT, Anchor.MIDDLE, Palette.MUTED);
    }
    for (double tick : y.ticks(high / 26)) {
      double at = toY.applyAsDouble(tick);
      canvas.line(
          images.isEmpty() ? LEFT : LEFT - 4,
          at,
          images.isEmpty() ? LEFT + wide : LEFT,
          at,
          Pen.of(tick == 0 ? 0xb4bcc4 : Palette.GRID, 1));
      canvas.text(LEFT - 6, at + 4, Axis.label(tick, 6), TEXT, Anchor.END, Palette.MUTED);
    }
    canvas.clipped(
        LEFT,
        TOP,
        wide,
        high,
        () -> {
          bands.forEach(
              band -> canvas.area(map(band.xs(), toX), map(band.ys(), toY), band.color(), 0.2));
          lines.forEach(
              line ->
                  Polylines.paint(
                      canvas,
                      map(line.xs(), toX),
                      map(line.ys(), toY),
                      LEFT,
                      LEFT + wide,
                      line.pen(),
                      line.name()));
        });
    canvas.line(
        new double[] {LEFT, LEFT, LEFT + wide},
        new double[] {TOP, TOP + high, TOP + high},
        Pen.of(Palette.MUTED, 1),
        "");
    paintMarks(canvas, toX, toY, new Labels(LEFT, TOP, LEFT + wide + RIGHT, TOP + high));
    canvas.text(LEFT + wide / 2, height - 6, x.title(), TEXT, Anchor.MIDDLE, Palette.INK);
    canvas.uprightText(13, TOP + high / 2, y.title(), TEXT, Palette.INK);
    colorBar.ifPresent(bar -> bar.paint(canvas, LEFT + wide, TOP, high));
  }

  /**
   * Of the one line that needs no legend, or else of those in the legend, at their nearest samples.
   */
  private String valuesAt(double time) {
    String unit = y.title().endsWith(")") ? " " + y.title().replaceAll(".*\\(|\\)", "") : "";
    // Among many lines, one that is singled out has a pen of its own and comes last.
    boolean isSingledOut =
        legend.isEmpty()
            && lines.size() > 2
            && lines.stream()
                    .filter(line -> line.pen().equals(lines.get(lines.size() - 1).pen()))
                    .count()
                == 1;
    boolean isOnlyOne =
        lines.stream().filter(line -> !legend.containsKey(line.name())).count() == 1;
    Map<String, String> values = new LinkedHashMap<>();
    for (Series line : lines) {
      int found = Arrays.binarySearch(line.xs(), time);
      int next = found >= 0 ? found : -found - 1;
      if ((isSingledOut
              ? line == lines.get(lines.size() - 1)
              : isOnlyOne != legend.containsKey(line.name()))
          && (next > 0 || found == 0)
          && next < line.xs().length) {
        double value =
            line.ys()[
                next > 0 && time - line.xs()[next - 1] < line.xs()[next] - time ? next - 1 : next];
        values.put(
            line.name(),
            (line.name() + " " + (Double.isFinite(value) ? Axis.label(value, 2) + unit : "–"))
                .strip());
      }
    }
    return values.isEmpty()
        ? ""
        : Axis.label(time, 1) + " ms\n" + String.join("\n", values.values());
  }

  private static double[] map(double[] values, DoubleUnaryOperator toPixels) {
    double[] pixels = new double[values.length];
    Arrays.setAll(pixels, i -> toPixels.applyAsDouble(values[i]));
    return pixels;
  }

  private void paintMarks(
      Canvas canvas, DoubleUnaryOperator toX, DoubleUnaryOperator toY, Labels labels) {
    // In a view a label has a backing, and stays by its mark while the user zooms.
    if (!linked && marks.stream().anyMatch(mark -> !mark.label().isEmpty())) {
      lines.stream()
          .filter(line -> line.pen().opacity() == 1)
          .forEach(line -> labels.avoid(map(line.xs(), toX), map(line.ys(), toY)));
    }
    marks.stream()
        .filter(mark -> !mark.label().isEmpty())
        .forEach(mark -> labels.avoid(toX.applyAsDouble(mark.x()), toY.applyAsDouble(mark.y())));
    for (Mark mark : marks) {
      if (linked
          && (mark.x() < x.from()
              || mark.x() > x.to()
              || mark.y() > y.to()
              || mark.y() < y.from())) {
        continue;
      }
      double atX = toX.applyAsDouble(mark.x());
      double atY = Math.max(TOP, toY.applyAsDouble(mark.y()));
      double half = 3.3 * mark.label().length() + 1;
      double[] place =
          mark.label().isEmpty()
              ? new double[] {atX, atY}
              : labels.place(Math.max(LEFT + half + 2, atX), atY, half);
      if (Math.abs(place[0] - atX) > half || Math.abs(place[1] - atY) > 20) {
        canvas.line(
            atX, atY, place[0], place[1] + (place[1] < atY ? 2 : -10), Pen.of(Palette.SHADE, 1));
      }
      canvas.dot(atX, atY, 3.5, mark.color(), mark.label());
      if (linked && !mark.label().isEmpty()) {
        canvas.area(
            new double[] {place[0] - half, place[0] + half, place[0] + half, place[0] - half},
            new double[] {place[1] - 10, place[1] - 10, place[1] + 2, place[1] + 2},
            0xffffff,
            0.7);
      }
      canvas.text(place[0], place[1], mark.label(), 11, Anchor.MIDDLE, Palette.INK);
    }
  }

  private void paintLegendWithin(Canvas canvas, PlotLegend key, double right, double bottom) {
    boolean endsHigh =
        lines.stream()
            .anyMatch(
                line -> line.ys().length > 0 && y.share(line.ys()[line.ys().length - 1]) > 0.6);
    double top = endsHigh ? bottom - PlotLegend.ROW * legend.size() : TOP + 9;
    key.paint(canvas, right - key.widestEntry(), top, 0);
  }
}
