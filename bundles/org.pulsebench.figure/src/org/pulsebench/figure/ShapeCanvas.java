package org.pulsebench.figure;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.pulsebench.report.Canvas;

/** Turns what a figure paints into shapes and placed letters, so that PDF and PNG agree. */
abstract class ShapeCanvas implements Canvas {
  /** As in the SVG of a report. */
  static final float[] DASHES = {5, 3};

  final Typeface typeface;

  ShapeCanvas(Typeface typeface) {
    this.typeface = typeface;
  }

  abstract void stroke(Shape shape, Pen pen) throws IOException;

  /** By the even-odd rule. */
  abstract void fill(Shape shape, int color, double opacity) throws IOException;

  /** The place takes letters of size 1, with y upward, to the canvas. */
  abstract void write(String text, AffineTransform place, int color) throws IOException;

  abstract void stretch(int[] rgb, int columns, Rectangle2D over) throws IOException;

  abstract void save() throws IOException;

  abstract void restore() throws IOException;

  abstract void shift(double x, double y) throws IOException;

  abstract void clip(Rectangle2D to) throws IOException;

  private interface Output {
    void run() throws IOException;
  }

  private static void put(Output output) {
    try {
      output.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Shape> path(double[] xs, double[] ys) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    boolean drawing = false;
    for (int i = 0; i < xs.length; i++) {
      boolean isKnown = Double.isFinite(xs[i] + ys[i]);
      if (isKnown && drawing) {
        path.lineTo(xs[i], ys[i]);
      } else if (isKnown) {
        path.moveTo(xs[i], ys[i]);
      }
      drawing = isKnown;
    }
    return path.getCurrentPoint() == null ? Optional.empty() : Optional.of(path);
  }

  @Override
  public void line(double[] xs, double[] ys, Pen pen, String name) {
    path(xs, ys).ifPresent(path -> put(() -> stroke(path, pen)));
  }

  @Override
  public void area(double[] xs, double[] ys, int color, double opacity) {
    path(xs, ys).ifPresent(path -> put(() -> fill(path, color, opacity)));
  }

  @Override
  public void dot(double x, double y, double radius, int color, String name) {
    put(() -> fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), color, 1));
  }

  @Override
  public void text(double x, double y, String text, double size, Anchor anchor, int color) {
    typeface.require(text);
    double before = size * typeface.width(text) * Label.shareBefore(anchor);
    put(() -> write(text, new AffineTransform(size, 0, 0, -size, x - before, y), color));
  }

  @Override
  public void uprightText(double x, double y, String text, double size, int color) {
    typeface.require(text);
    double before = size * typeface.width(text) / 2;
    put(() -> write(text, new AffineTransform(0, -size, -size, 0, x, y + before), color));
  }

  @Override
  public void image(double x, double y, double width, double height, int[] rgb, int columns) {
    put(() -> stretch(rgb, columns, new Rectangle2D.Double(x, y, width, height)));
  }

  @Override
  public void shifted(double x, double y, Runnable painting) {
    within(() -> shift(x, y), painting);
  }

  @Override
  public void clipped(double x, double y, double width, double height, Runnable painting) {
    within(() -> clip(new Rectangle2D.Double(x, y, width, height)), painting);
  }

  private void within(Output change, Runnable painting) {
    put(this::save);
    put(change);
    painting.run();
    put(this::restore);
  }
}
