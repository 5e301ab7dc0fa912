package org.pulsebench.contrast;

import java.util.Set;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.ScalpMap;

/** A map on which some electrodes stand out. It finds them by the names of the map's dots. */
record MarkedMap(ScalpMap map, Set<String> marked) implements Figure {
  @Override
  public void paint(Canvas canvas, double width, double height) {
    map.paint(new Marking(canvas, marked, map.values().length > 70 ? 1.5 : 2.4), width, height);
  }

  private record Marking(Canvas under, Set<String> marked, double markRadius) implements Canvas {
    @Override
    public void dot(double x, double y, double radius, int color, String name) {
      if (marked.contains(name)) {
        under.dot(x, y, markRadius + 1, color, name);
        under.dot(x, y, markRadius, 0xffffff, name);
      } else {
        under.dot(x, y, radius, color, name);
      }
    }

    @Override
    public void line(double[] xs, double[] ys, Pen pen, String name) {
      under.line(xs, ys, pen, name);
    }

    @Override
    public void area(double[] xs, double[] ys, int color, double opacity) {
      under.area(xs, ys, color, opacity);
    }

    @Override
    public void text(double x, double y, String text, double size, Anchor anchor, int color) {
      under.text(x, y, text, size, anchor, color);
    }

    @Override
    public void uprightText(double x, double y, String text, double size, int color) {
      under.uprightText(x, y, text, size, color);
    }

    @Override
    public void image(double x, double y, double width, double height, int[] rgb, int columns) {
      under.image(x, y, width, height, rgb, columns);
    }

    @Override
    public void shifted(double x, double y, Runnable painting) {
      under.shifted(x, y, painting);
    }

    @Override
    public void clipped(double x, double y, double width, double height, Runnable painting) {
      under.clipped(x, y, width, height, painting);
    }
  }
}
