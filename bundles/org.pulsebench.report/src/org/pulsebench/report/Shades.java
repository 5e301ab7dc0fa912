package org.pulsebench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pulsebench.report.Canvas.Anchor;

/** The shaded ranges of a plot, with their labels. */
final class Shades {
  private record Shade(double from, double to, int color, String label) {
    double middle() {
      return (from + to) / 2;
    }

    boolean hasLabelNear(Shade other) {
      return Math.abs(middle() - other.middle()) < 3.3 * (label.length() + other.label.length());
    }
  }

  private final List<Shade> shades = new ArrayList<>();

  void add(double from, double to, int color, String label) {
    shades.add(new Shade(from, to, color, label));
  }

  /** The labels come last, so that no shade covers one, and step up where they would meet. */
  void paint(Canvas canvas, Axis x, DoubleUnaryOperator toX, double top, double high) {
    List<Shade> visible =
        shades.stream()
            .map(
                shade ->
                    new Shade(
                        toX.applyAsDouble(Math.max(x.from(), shade.from())),
                        toX.applyAsDouble(Math.min(x.to(), shade.to())),
                        shade.color(),
                        shade.label()))
            .filter(shade -> shade.to() > shade.from())
            .toList();
    visible.forEach(
        shade -> canvas.box(shade.from(), top, shade.to() - shade.from(), high, shade.color()));
    List<Shade> waiting = visible.stream().filter(shade -> !shade.label().isEmpty()).toList();
    for (double y = top + high - 6; !waiting.isEmpty(); y = Math.max(top + 10, y - 13)) {
      List<Shade> row = new ArrayList<>();
      List<Shade> later = new ArrayList<>();
      waiting.forEach(
          shade -> (row.stream().anyMatch(shade::hasLabelNear) ? later : row).add(shade));
      for (Shade shade : row) {
        canvas.text(shade.middle(), y, shade.label(), 11, Anchor.MIDDLE, Palette.MUTED);
      }
      waiting = later;
    }
  }
}
