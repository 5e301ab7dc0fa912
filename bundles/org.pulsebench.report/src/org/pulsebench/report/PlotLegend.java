package org.pulsebench.report;

import java.util.Map;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;

/** The legend that a plot carries itself. */
record PlotLegend(Map<String, Pen> pens) {
  static final double ROW = 14;

  private static double width(String name) {
    return 30 + 6.3 * name.length();
  }

  /** Of all entries in one row. */
  double width() {
    return pens.keySet().stream().mapToDouble(PlotLegend::width).sum();
  }

  double widestEntry() {
    return pens.keySet().stream().mapToDouble(PlotLegend::width).max().orElse(0);
  }

  /** How many rows of this width it fills. */
  int rows(double room) {
    return flow(room, (name, x, row) -> {});
  }

  /** Fills rows of a width, of which the first has its middle at y. */
  void paint(Canvas canvas, double left, double y, double room) {
    flow(
        room,
        (name, x, row) -> {
          double middle = y + row * ROW;
          canvas.line(left + x + 8, middle, left + x + 24, middle, pens.get(name));
          canvas.text(left + x + 28, middle + 4, name, 11, Anchor.START, Palette.INK);
        });
  }

  private interface Entry {
    void at(String name, double x, int row);
  }

  private int flow(double room, Entry entry) {
    int rows = 0;
    double x = 0;
    for (String name : pens.keySet()) {
      if (rows == 0 || x + width(name) > room + 1e-6) {
        rows++;
        x = 0;
      }
      entry.at(name, x, rows - 1);
      x += width(name);
    }
    return rows;
  }
}
