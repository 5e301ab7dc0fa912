package org.pulsebench.ui.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;

/** Paints a figure into pixels with Java 2D, which unlike SWT works on any thread. */
final class PixelCanvas implements Canvas {
  private static final Font FONT = font();

  private final BufferedImage image;
  private final int[] pixels;
  private final Graphics2D graphics;
  private final double scale;
  private final List<String> texts = new ArrayList<>();
  private final List<Picture.Target> targets = new ArrayList<>();
  private final List<Picture.TimeRegion> regions = new ArrayList<>();
  private double originX;
  private double originY;

  private PixelCanvas(int width, int height, int zoom) {
    scale = zoom / 100.0;
    image =
        new BufferedImage(
            (int) Math.round(width * scale),
            (int) Math.round(height * scale),
            BufferedImage.TYPE_INT_RGB);
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.fill(pixels, 0xffffff);
    graphics = image.createGraphics();
    graphics.scale(scale, scale);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
  }

  /** Figures are laid out for letters as wide as Arial's. */
  private static Font font() {
    List<String> installed =
        List.of(
            GraphicsEnvironment.getLocalGraphicsEnvironment()
                .getAvailableFontFamilyNames(Locale.ROOT));
    return new Font(
        Stream.of("Arial", "Helvetica", "Liberation Sans")
            .filter(installed::contains)
            .findFirst()
            .orElse(Font.SANS_SERIF),
        Font.PLAIN,
        12);
  }

  static Picture paint(Figure figure, int width, int height, int zoom) {
    return paint(figure, width, height, zoom, rgb -> rgb);
  }

  /** The same with every pixel's colour changed. */
  static Picture paint(Figure figure, int width, int height, int zoom, IntUnaryOperator colors) {
    PixelCanvas canvas = new PixelCanvas(width, height, zoom);
    figure.paint(canvas, width, height);
    canvas.graphics.dispose();
    Arrays.setAll(canvas.pixels, i -> colors.applyAsInt(canvas.pixels[i]));
    // The layout that SWT takes without converting.
    ByteBuffer bytes = ByteBuffer.allocate(4 * canvas.pixels.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(canvas.pixels);
    return new Picture(
        new ImageData(
            canvas.image.getWidth(),
            canvas.image.getHeight(),
            32,
            new PaletteData(0xff00, 0xff0000, 0xff000000),
            4,
            bytes.array()),
        zoom,
        canvas.texts,
        canvas.targets,
        canvas.regions);
  }

  private void use(int color, double opacity) {
    graphics.setColor(new Color((int) Math.round(255 * opacity) << 24 | color, true));
  }

  private static Shape path(double[] xs, double[] ys) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD, xs.length + 1);
    boolean drawing = false;
    for (int i = 0; i < xs.length; i++) {
      boolean finite = Double.isFinite(xs[i] + ys[i]);
      if (finite && drawing) {
        path.lineTo(xs[i], ys[i]);
      } else if (finite) {
        path.moveTo(xs[i], ys[i]);
      }
      drawing = finite;
    }
    return path;
  }

  private void name(String name, double[] xs, double[] ys, boolean isBox) {
    if (!name.isEmpty()) {
      Shape clip = graphics.getClip();
      Rectangle2D bounds =
          clip == null ? new Rectangle2D.Double(-1e9, -1e9, 2e9, 2e9) : clip.getBounds2D();
      targets.add(
          new Picture.Target(
              name,
              Arrays.stream(xs)
                  .map(x -> originX + Math.max(bounds.getMinX(), Math.min(bounds.getMaxX(), x)))
                  .toArray(),
              Arrays.stream(ys)
                  .map(y -> originY + Math.max(bounds.getMinY(), Math.min(bounds.getMaxY(), y)))
                  .toArray(),
              isBox));
    }
  }

  @Override
  public void line(double[] xs, double[] ys, Pen pen, String name) {
    use(pen.color(), pen.opacity());
    graphics.setStroke(
        new BasicStroke(
            (float) pen.width(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_BEVEL,
            1,
            pen.dashed() ? new float[] {5, 3} : null,
            0));
    graphics.draw(path(xs, ys));
    name(name, xs, ys, false);
  }

  @Override
  public void area(double[] xs, double[] ys, int color, double opacity) {
    use(color, opacity);
    graphics.fill(path(xs, ys));
  }

  @Override
  public void dot(double x, double y, double radius, int color, String name) {
    use(color, 1);
    graphics.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
    name(name, new double[] {x}, new double[] {y}, false);
  }

  @Override
  public void text(double x, double y, String text, double size, Anchor anchor, int color) {
    String printable = Words.printable(text);
    // Unlike the others, the logical font borrows missing letters.
    Font font =
        (FONT.canDisplayUpTo(printable) < 0 ? FONT : new Font(Font.SANS_SERIF, Font.PLAIN, 12))
            .deriveFont((float) size);
    use(color, 1);
    graphics.setFont(font);
    double width = font.getStringBounds(printable, graphics.getFontRenderContext()).getWidth();
    graphics.drawString(printable, (float) (x - width * anchor.ordinal() / 2), (float) y);
    texts.add(printable);
  }

  @Override
  public void uprightText(double x, double y, String text, double size, int color) {
    AffineTransform before = graphics.getTransform();
    graphics.rotate(-Math.PI / 2, x, y);
    text(x, y, text, size, Anchor.MIDDLE, color);
    graphics.setTransform(before);
  }

  @Override
  public void image(double x, double y, double width, double height, int[] rgb, int columns) {
    BufferedImage source =
        new BufferedImage(columns, rgb.length / columns, BufferedImage.TYPE_INT_RGB);
    source.getRaster().setDataElements(0, 0, columns, source.getHeight(), rgb);
    graphics.drawImage(
        source,
        new AffineTransform(width / columns, 0, 0, height / source.getHeight(), x, y),
        null);
  }

  @Override
  public void clipped(double x, double y, double width, double height, Runnable painting) {
    Shape before = graphics.getClip();
    graphics.clip(new Rectangle2D.Double(x, y, width, height));
    painting.run();
    graphics.setClip(before);
  }

  @Override
  public void shifted(double x, double y, Runnable painting) {
    AffineTransform before = graphics.getTransform();
    graphics.translate(x, y);
    originX += x;
    originY += y;
    painting.run();
    originX -= x;
    originY -= y;
    graphics.setTransform(before);
  }

  @Override
  public void timeRegion(double x, double y, double width, double height, Axis axis) {
    regions.add(new Picture.TimeRegion(originX + x, originY + y, width, height, axis, time -> ""));
  }

  @Override
  public void readout(DoubleFunction<String> atTime) {
    Picture.TimeRegion last = regions.remove(regions.size() - 1);
    regions.add(
        new Picture.TimeRegion(
            last.x(), last.y(), last.width(), last.height(), last.axis(), atTime));
  }

  @Override
  public void target(double x, double y, double width, double height, String name) {
    name(name, new double[] {x, x + width}, new double[] {y, y + height}, true);
  }

  /**
   * Straight into the pixels: stroking hundreds of zigzags would take ten times as long. It is not
   * clipped.
   */
  @Override
  public void envelope(double x, double[] ys, int color) {
    int width = image.getWidth();
    int height = image.getHeight();
    int left = (int) Math.round((originX + x) * scale);
    int count = Math.min(width - left, (int) (ys.length / 2 * scale));
    for (int column = Math.max(0, -left); column < count; column++) {
      int k = 2 * (int) (column / scale);
      double top = (originY + ys[k] - 0.5) * scale;
      double bottom = (originY + ys[k + 1] + 0.5) * scale;
      int first = Math.max(0, (int) top);
      int last = Double.isNaN(top) ? -1 : Math.min(height - 1, (int) bottom);
      for (int row = first; row <= last; row++) {
        int at = row * width + left + column;
        pixels[at] =
            row > first && row < last
                ? color
                : blend(
                    pixels[at],
                    color,
                    (int)
                        (256
                            * ((row == last ? bottom - row : 1) - (row == first ? top - row : 0))));
      }
    }
  }

  private static int blend(int under, int over, int cover) {
    int share = Math.max(0, Math.min(256, cover));
    int redBlue = ((over & 0xff00ff) * share + (under & 0xff00ff) * (256 - share)) >>> 8 & 0xff00ff;
    return redBlue | ((over & 0xff00) * share + (under & 0xff00) * (256 - share)) >>> 8 & 0xff00;
  }
}
