package org.pulsebench.ui.tms;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.review.TrialImages;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.signal.Vectors;

/**
 * A row of colours for each trial, the first at the top. Rejected trials are marked at the side.
 *
 * @param values trials × columns; NaN is grey
 * @param color the colour of a value
 * @param selected the number of the trial to frame; 0 for none
 */
record TrialRaster(
    String title,
    float[][] values,
    DoubleToIntFunction color,
    Columns columns,
    IntPredicate isRejected,
    int selected)
    implements Figure {
  static final double LEFT = 52;
  static final double RIGHT = 14;
  static final double TOP = 26;
  static final double BOTTOM = 40;
  static final String TRIAL = "Trial ";

  /** Labels the columns. */
  interface Columns {
    /** Paints round and over the raster, which has this size and starts at the canvas's origin. */
    void paint(Canvas canvas, double width, double height);
  }

  /** An image of trials × time, on a scale that most of its values fit. */
  static TrialRaster overTime(
      String name,
      String unit,
      TrialImages images,
      int row,
      Focus.Zoom zoom,
      IntPredicate isRejected,
      int selected) {
    TimeAxis times = images.times();
    int from = Math.min(times.count() - 1, times.from(zoom.fromMs()));
    int to = Math.max(from + 1, times.to(zoom.toMs()));
    float[][] values =
        Arrays.stream(images.values()[row])
            .map(bins -> Arrays.copyOfRange(bins, from, to))
            .toArray(float[][]::new);
    double[] sizes =
        Arrays.stream(values)
            .flatMapToDouble(
                bins -> IntStream.range(0, bins.length).mapToDouble(i -> Math.abs(bins[i])))
            .filter(Double::isFinite)
            .toArray();
    double limit =
        sizes.length == 0
            ? 1
            : Axis.roundUp(Math.max(0.01, Vectors.quantile(sizes, 0.98)) / zoom.gain());
    Axis axis =
        Axis.of(
            "Time from the pulse (ms)",
            times.timeMs(from) - times.stepMs() / 2,
            times.timeMs(to) - times.stepMs() / 2);
    return new TrialRaster(
        name
            + (sizes.length == 0
                ? ": no data"
                : ", blue −" + Axis.label(limit, 2) + " to red " + Axis.label(limit, 2) + unit),
        values,
        value -> Palette.diverging(value / limit),
        (canvas, width, height) -> {
          canvas.timeRegion(0, 0, width, height, axis);
          for (double tick : axis.ticks(width / 55)) {
            canvas.line(
                width * axis.share(tick),
                height,
                width * axis.share(tick),
                height + 4,
                Pen.of(Palette.MUTED, 1));
            canvas.text(
                width * axis.share(tick),
                height + 17,
                Axis.label(tick, 3),
                12,
                Anchor.MIDDLE,
                Palette.MUTED);
          }
          canvas.text(width / 2, height + BOTTOM - 6, axis.title(), 12, Anchor.MIDDLE, Palette.INK);
        },
        isRejected,
        selected);
  }

  /** Channels × trials: each trace's RMS against that of the typical one. */
  static TrialRaster overview(TrialImages images, IntPredicate isRejected, int selected) {
    List<String> names = images.names();
    float[][] rms = new float[images.values()[0].length][names.size()];
    for (int c = 0; c < names.size(); c++) {
      for (int k = 0; k < rms.length; k++) {
        float[] bins = images.values()[c][k];
        rms[k][c] =
            (float)
                Math.sqrt(
                    IntStream.range(0, bins.length)
                        .mapToDouble(i -> bins[i] * bins[i])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN));
      }
    }
    double limit =
        Math.ceil(
            4
                    * Vectors.median(
                        Arrays.stream(rms)
                            .flatMapToDouble(
                                row -> IntStream.range(0, row.length).mapToDouble(c -> row[c]))
                            .filter(Double::isFinite)
                            .toArray())
                + 1e-6);
    return new TrialRaster(
        "RMS of each channel, red from " + Axis.label(limit, 0) + " µV",
        rms,
        uv -> Palette.diverging(Math.pow(uv / limit, 1.5)),
        (canvas, width, height) -> {
          double wide = width / names.size();
          int every = (int) Math.ceil(9 / wide);
          for (int c = 0; c < names.size(); c++) {
            canvas.target(c * wide, 0, wide, height, names.get(c));
            if (c % every == 0) {
              canvas.line(
                  (c + 0.5) * wide, height, (c + 0.5) * wide, height + 3, Pen.of(Palette.MUTED, 1));
              canvas.uprightText(
                  (c + 0.5) * wide + 3.5,
                  height + BOTTOM / 2,
                  names.get(c).substring(0, Math.min(6, names.get(c).length())),
                  10,
                  Palette.INK);
            }
          }
        },
        isRejected,
        selected);
  }

  /** The number of the trial at a height, within those that there are. */
  static int trialAt(double y, double height, int trials) {
    return (int)
        Math.max(1, Math.min(trials, 1 + Math.floor((y - TOP) / (height - TOP - BOTTOM) * trials)));
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    int wide = (int) Math.max(1, width - LEFT - RIGHT);
    int high = (int) Math.max(1, height - TOP - BOTTOM);
    int[] rgb = new int[wide * high];
    Arrays.setAll(rgb, k -> pixel(k / wide, high, k % wide, wide));
    canvas.image(LEFT, TOP, wide, high, rgb, wide);
    canvas.text(
        Math.max(2, Math.min(LEFT, width - 6.2 * title.length())),
        TOP - 9,
        title,
        13,
        Anchor.START,
        Palette.INK);
    canvas.uprightText(13, TOP + high / 2.0, "Trial", 12, Palette.INK);
    double row = (double) high / values.length;
    for (double tick :
        Axis.of("", 1, values.length).ticks(Math.min(values.length - 1.0, high / 26.0) + 1e-9)) {
      canvas.text(
          LEFT - 10,
          TOP + (tick - 0.5) * row + 4,
          tick == Math.rint(tick) ? Axis.label(tick, 0) : "",
          12,
          Anchor.END,
          Palette.MUTED);
    }
    for (int number = 1; number <= values.length; number++) {
      double top = TOP + (number - 1) * row;
      canvas.target(0, top, LEFT, row, TRIAL + number);
      if (isRejected.test(number)) {
        canvas.box(LEFT - 7, top, 6, Math.max(1, row), Palette.VERMILION);
        canvas.box(LEFT + wide + 1, top, 6, Math.max(1, row), Palette.VERMILION);
      }
      if (number == selected) {
        canvas.line(
            new double[] {LEFT, LEFT + wide, LEFT + wide, LEFT, LEFT},
            new double[] {top, top, top + row, top + row, top},
            Pen.of(Palette.INK, 1.2),
            "");
      }
    }
    canvas.shifted(LEFT, TOP, () -> columns.paint(canvas, wide, high));
  }

  /** Where several values share a pixel, the largest shows, so that no bad trial can hide. */
  private int pixel(int y, int high, int x, int wide) {
    int count = values[0].length;
    float largest = Float.NaN;
    for (int k = y * values.length / high;
        k < Math.max(y * values.length / high + 1, (y + 1) * values.length / high);
        k++) {
      for (int i = x * count / wide;
          i < Math.max(x * count / wide + 1, (x + 1) * count / wide);
          i++) {
        largest =
            Float.isNaN(largest) || Math.abs(values[k][i]) > Math.abs(largest)
                ? values[k][i]
                : largest;
      }
    }
    return Float.isNaN(largest) ? Palette.SHADE : color.applyAsInt(largest);
  }
}
