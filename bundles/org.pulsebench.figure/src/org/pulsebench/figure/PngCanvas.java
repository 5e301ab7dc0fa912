package org.pulsebench.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.pulsebench.core.InputException;
import org.pulsebench.report.internal.Png;

/** Paints a sheet as pixels. Letters are filled as shapes, so Java never looks for fonts. */
final class PngCanvas extends ShapeCanvas {
  private final Deque<Graphics2D> saved = new ArrayDeque<>();
  private Graphics2D graphics;

  private PngCanvas(Graphics2D graphics, Typeface typeface) {
    super(typeface);
    this.graphics = graphics;
  }

  static byte[] document(Sheet sheet, Typeface typeface, int dpi) {
    double perMm = dpi / 25.4;
    int width = (int) Math.round(sheet.widthMm() * perMm);
    int height = (int) Math.max(1, Math.round(sheet.heightMm() * perMm));
    if ((long) width * height > Png.MOST_PIXELS) {
      throw new InputException(
          "The picture would have "
              + width
              + " × "
              + height
              + " pixels, and the limit is 64 million. Lower --dpi, or write PDF or SVG.");
    }

    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] rgb = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
    Arrays.fill(rgb, 0xffffff);
    Graphics2D graphics = picture.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.scale(width / sheet.width(), width / sheet.width());
    sheet.paint(new PngCanvas(graphics, typeface), sheet.width(), sheet.height());
    graphics.dispose();
    return Png.encode(rgb, width, dpi);
  }

  private void use(int color, double opacity) {
    graphics.setColor(new Color((int) Math.round(255 * opacity) << 24 | color, true));
  }

  @Override
  void stroke(Shape shape, Pen pen) {
    use(pen.color(), pen.opacity());
    graphics.setStroke(
        new BasicStroke(
            (float) pen.width(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            pen.dashed() ? DASHES : null,
            0));
    graphics.draw(shape);
  }

  @Override
  void fill(Shape shape, int color, double opacity) {
    use(color, opacity);
    graphics.fill(shape);
  }

  @Override
  void write(String text, AffineTransform place, int color) throws IOException {
    fill(typeface.outline(text).createTransformedShape(place), color, 1);
  }

  @Override
  void stretch(int[] rgb, int columns, Rectangle2D over) {
    int rows = rgb.length / columns;
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, columns, rows, rgb);
    graphics.drawImage(
        image,
        new AffineTransform(
            over.getWidth() / columns, 0, 0, over.getHeight() / rows, over.getX(), over.getY()),
        null);
  }

  @Override
  void save() {
    saved.push(graphics);
    graphics = (Graphics2D) graphics.create();
  }

  @Override
  void restore() {
    graphics.dispose();
    graphics = saved.pop();
  }

  @Override
  void shift(double x, double y) {
    graphics.translate(x, y);
  }

  @Override
  void clip(Rectangle2D to) {
    graphics.clip(to);
  }
}
