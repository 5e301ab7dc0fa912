package org.pulsebench.report;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.signal.Vectors;

/**
 * Each EEG channel's trace at its place on the scalp; in rows where most have no position.
 *
 * @param evoked the average to show
 * @param fromMs the start of each small plot, in ms from the stimulus
 * @param toMs its end, in ms from the stimulus
 * @param limitUv the amplitude at its top, in µV
 * @since 0.2
 */
public record ScalpLayout(Evoked evoked, double fromMs, double toMs, double limitUv)
    implements Figure {
  private static final double FOOTER = 50;

  @Override
  public void paint(Canvas canvas, double width, double height) {
    Montage montage = evoked.montage();
    int[] placed = montage.placedEeg();
    double[] size =
        isOnScalp()
            ? onScalp(canvas, placed, width, height - FOOTER)
            : inRows(canvas, width, height - FOOTER);
    double y = height - 22;
    double barUv = Axis.roundUp(limitUv * Math.min(0.4, 20 / size[1]));
    double high = barUv / limitUv * size[1] / 2;
    canvas.line(
        new double[] {90, 90, 90 + size[0]},
        new double[] {y - high, y, y},
        Pen.of(Palette.INK, 1),
        "");
    canvas.text(85, y - high / 2 + 4, Axis.label(barUv, 2) + " µV", 11, Anchor.END, Palette.INK);
    canvas.text(
        90,
        y + 14,
        Axis.label(fromMs, 0) + " to " + Axis.label(toMs, 0) + " ms",
        11,
        Anchor.START,
        Palette.INK);
  }

  /**
   * Tells a layout on the scalp from one in rows.
   *
   * @return whether enough channels have a position
   */
  public boolean isOnScalp() {
    Montage eeg = evoked.montage().pick(evoked.montage().eeg());
    return eeg.size() >= 4
        && 2 * eeg.indices(channel -> channel.position().isPresent()).length > eeg.size();
  }

  /**
   * Measures it.
   *
   * @param width in pixels
   * @return a height that suits it, in pixels
   */
  public double height(double width) {
    int columns = columns();
    int rows = (evoked.montage().eeg().length + columns - 1) / columns;
    return FOOTER + (isOnScalp() ? 0.97 * width : rows * 0.7 * width / columns);
  }

  private int columns() {
    return (int) Math.max(4, Math.ceil(Math.sqrt(evoked.montage().eeg().length)));
  }

  private double[] onScalp(Canvas canvas, int[] channels, double width, double height) {
    Projection projection = Projection.of(evoked.montage(), channels);
    double[][] points = projection.points();
    double spacing = Math.min(0.4, Vectors.quantile(Head.spacings(points), 0.25));
    double rim =
        Arrays.stream(points)
            .mapToDouble(p -> Math.max(Math.abs(p[0]), Math.abs(p[1])))
            .max()
            .orElse(1);
    double radius = Math.min(width, height) / 2 / Math.max(1.15, rim + 0.55 * spacing);
    double[] size = {0.9 * spacing * radius, 0.8 * spacing * radius};
    projection.outline(canvas, width / 2, height / 2, radius, Pen.of(Palette.GRID, 2));
    for (int k = 0; k < channels.length; k++) {
      cell(
          canvas,
          channels[k],
          width / 2 + radius * points[k][0],
          height / 2 - radius * points[k][1],
          size);
    }
    return size;
  }

  private double[] inRows(Canvas canvas, double width, double height) {
    int[] channels = evoked.montage().eeg();
    int columns = columns();
    double wide = width / columns;
    double high = height / ((channels.length + columns - 1) / columns);
    double[] size = {0.88 * wide, 0.7 * high};
    for (int k = 0; k < channels.length; k++) {
      cell(canvas, channels[k], (k % columns + 0.5) * wide, (k / columns + 0.58) * high, size);
    }
    return size;
  }

  private void cell(Canvas canvas, int channel, double x, double y, double[] size) {
    double left = x - size[0] / 2;
    double top = y - size[1] / 2;
    Channel info = evoked.montage().get(channel);
    double text = Math.max(6, Math.min(11, size[0] / 3));
    canvas.target(left, top, size[0], size[1], info.name());
    canvas.line(left, y, left + size[0], y, Pen.of(Palette.SHADE, 1));
    if (!info.isGoodEeg()) {
      canvas.text(x, y - 3, info.name() + " (bad)", text, Anchor.MIDDLE, Palette.VERMILION);
      return;
    }
    DoubleUnaryOperator toX = ms -> left + size[0] * (ms - fromMs) / (toMs - fromMs);
    double zero = toX.applyAsDouble(Math.max(0, fromMs));
    double valid = toX.applyAsDouble(evoked.times().timeMs(evoked.firstValid(channel)));
    if (valid >= left && toMs > 0) {
      canvas.box(
          zero,
          top + size[1] / 4,
          Math.max(1, Math.min(valid, left + size[0]) - zero),
          size[1] / 2,
          Palette.SHADE);
    }
    double[] xs = Arrays.stream(evoked.times().timesMs()).map(toX).toArray();
    double[] ys =
        Arrays.stream(evoked.trace(channel))
            .map(uv -> y - size[1] / 2 * Math.max(-9, Math.min(9, uv / limitUv)))
            .toArray();
    canvas.clipped(
        left,
        top - size[1] / 8,
        size[0],
        1.25 * size[1],
        () ->
            Polylines.paint(
                canvas, xs, ys, left, left + size[0], Pen.of(Palette.BLUE, 1), info.name()));
    double baseline = Math.min(top + text, y - size[1] / 4);
    canvas.text(left + size[0], baseline, info.name(), text, Anchor.END, Palette.INK);
  }
}
