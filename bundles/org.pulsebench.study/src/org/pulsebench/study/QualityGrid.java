package org.pulsebench.study;

import java.util.List;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;

/**
 * Recordings against measures, with a colour for how far each value lies from its like. It has room
 * for a number of rows.
 */
record QualityGrid(List<String> columns, List<QualityGrid.Row> rows, int room) implements Figure {
  private static final double FULL_COLOUR_Z = 5;

  record Row(String name, boolean isDoubtful, List<String> values, double[] distances) {}

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double left = 0.32 * width;
    double wide = (width - left - 6) / columns.size();
    double high = height / (room + 1.5);
    double size = Math.min(11, Math.min(high - 2, wide / 4.6));
    int letters = (int) Math.max(4, (left - 14) / (0.52 * size));
    for (int c = 0; c < columns.size(); c++) {
      canvas.text(
          left + (c + 0.5) * wide,
          high - 2,
          columns.get(c),
          size,
          Canvas.Anchor.MIDDLE,
          Palette.INK);
    }
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      double top = (r + 1.2) * high;
      double baseline = top + (high + 0.7 * size) / 2;
      String name =
          row.name.length() > letters
              ? "…" + row.name.substring(row.name.length() - letters + 1)
              : row.name;
      canvas.text(
          left - 6,
          baseline,
          (row.isDoubtful ? "* " : "") + name,
          size,
          Canvas.Anchor.END,
          row.isDoubtful ? Palette.VERMILION : Palette.INK);
      for (int c = 0; c < columns.size(); c++) {
        double share = Double.isFinite(row.distances[c]) ? row.distances[c] / FULL_COLOUR_Z : 0;
        canvas.box(left + c * wide, top, wide - 1, high - 1, Palette.diverging(share));
        canvas.text(
            left + (c + 0.5) * wide,
            baseline,
            row.values.get(c),
            size,
            Canvas.Anchor.MIDDLE,
            Math.abs(share) > 0.7 ? 0xffffff : Palette.INK);
      }
    }
  }
}
