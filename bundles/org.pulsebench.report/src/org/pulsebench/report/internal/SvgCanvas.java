package org.pulsebench.report.internal;

import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;

/** Paints a figure as SVG text. */
public final class SvgCanvas implements Canvas {
  private final StringBuilder svg = new StringBuilder();

  private SvgCanvas() {}

  /** One svg element, for a page. */
  public static String render(Figure figure, double width, double height, String description) {
    SvgCanvas canvas = new SvgCanvas();
    figure.paint(canvas, width, height);
    return "<svg viewBox=\"0 0 "
        + n(width)
        + " "
        + n(height)
        + "\" role=\"img\" aria-label=\""
        + Html.escape(description)
        + "\" stroke-linejoin=\"round\">"
        + canvas.svg
        + "</svg>";
  }

  /** The text of an SVG file, with a white background. */
  public static String document(Figure figure, double width, double height, String description) {
    return document(figure, width, height, description, 1, "");
  }

  /** The same with a size in print, of which each pixel takes {@code scale} times the unit. */
  public static String document(
      Figure figure, double width, double height, String description, double scale, String unit) {
    Figure onWhite =
        (canvas, wide, high) -> {
          canvas.box(0, 0, wide, high, 0xffffff);
          figure.paint(canvas, wide, high);
        };
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
        + " font-family=\"Arial, Helvetica, 'Liberation Sans', sans-serif\" width=\""
        + (n(scale * width) + unit)
        + "\" height=\""
        + (n(scale * height) + unit)
        + "\""
        + render(onWhite, width, height, description)
            .substring("<svg".length())
            // Drawing programs know only the older attribute, and XML forbids two characters.
            .replace(" href=\"data:", " xlink:href=\"data:")
            .replaceAll("[\\x{FFFE}\\x{FFFF}]", " ")
        + "\n";
  }

  private static String n(double value) {
    return Numbers.format(value, 2);
  }

  private static String color(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
  }

  /** Steps are relative and in tenths of a pixel, which keeps a report small. */
  private void path(double[] xs, double[] ys, String close) {
    svg.append("<path d=\"");
    boolean drawing = false;
    long lastX = 0;
    long lastY = 0;
    for (int i = 0; i < xs.length; i++) {
      if (!Double.isFinite(xs[i] + ys[i])) {
        svg.append(drawing ? close : "");
        drawing = false;
        continue;
      }
      long x = Math.round(10 * xs[i]);
      long y = Math.round(10 * ys[i]);
      if (drawing) {
        tenths('l', x - lastX);
        tenths(' ', y - lastY);
      } else {
        svg.append('M').append(n(x / 10.0)).append(' ').append(n(y / 10.0));
      }
      drawing = true;
      lastX = x;
      lastY = y;
    }
    svg.append(drawing ? close : "").append('"');
  }

  private void tenths(char before, long tenths) {
    svg.append(before);
    if (tenths < 0) {
      svg.append('-');
    }
    long whole = Math.abs(tenths / 10);
    if (whole < 10) {
      svg.append((char) ('0' + whole));
    } else {
      svg.append(whole);
    }
    if (tenths % 10 != 0) {
      svg.append('.').append((char) ('0' + Math.abs(tenths % 10)));
    }
  }

  private void attribute(String name, String value) {
    svg.append(' ').append(name).append("=\"").append(value).append('"');
  }

  private void open(String element, double x, double y, double width, double height) {
    svg.append('<').append(element);
    attribute("x", n(x));
    attribute("y", n(y));
    attribute("width", n(width));
    attribute("height", n(height));
  }

  private void end(String element, String name) {
    svg.append(
        name.isEmpty()
            ? "/>"
            : " class=\"named\"><title>" + Html.escape(name) + "</title></" + element + ">");
  }

  @Override
  public void line(double[] xs, double[] ys, Pen pen, String name) {
    path(xs, ys, "");
    attribute("fill", "none");
    attribute("stroke", color(pen.color()));
    attribute("stroke-width", n(pen.width()));
    if (pen.opacity() < 1) {
      attribute("stroke-opacity", n(pen.opacity()));
    }
    if (pen.dashed()) {
      attribute("stroke-dasharray", "5 3");
    }
    end("path", name);
  }

  @Override
  public void area(double[] xs, double[] ys, int color, double opacity) {
    path(xs, ys, "z");
    attribute("fill", color(color));
    attribute("fill-rule", "evenodd");
    if (opacity < 1) {
      attribute("fill-opacity", n(opacity));
    }
    end("path", "");
  }

  @Override
  public void dot(double x, double y, double radius, int color, String name) {
    svg.append("<circle");
    attribute("cx", n(x));
    attribute("cy", n(y));
    attribute("r", n(radius));
    attribute("fill", color(color));
    end("circle", name);
  }

  @Override
  public void text(double x, double y, String text, double size, Anchor anchor, int color) {
    write("translate(" + n(x) + " " + n(y) + ")", text, size, anchor, color);
  }

  @Override
  public void uprightText(double x, double y, String text, double size, int color) {
    write("translate(" + n(x) + " " + n(y) + ") rotate(-90)", text, size, Anchor.MIDDLE, color);
  }

  private void write(String transform, String text, double size, Anchor anchor, int color) {
    if (text.isEmpty()) {
      return;
    }
    svg.append("<text");
    attribute("transform", transform);
    attribute("font-size", n(size));
    attribute("text-anchor", anchor.name().toLowerCase(Locale.ROOT));
    attribute("fill", color(color));
    svg.append('>').append(Html.escape(text)).append("</text>");
  }

  @Override
  public void image(double x, double y, double width, double height, int[] rgb, int columns) {
    open("image", x, y, width, height);
    attribute("preserveAspectRatio", "none");
    attribute(
        "href",
        "data:image/png;base64," + Base64.getEncoder().encodeToString(Png.encode(rgb, columns)));
    end("image", "");
  }

  @Override
  public void shifted(double x, double y, Runnable painting) {
    svg.append("<g transform=\"translate(" + n(x) + " " + n(y) + ")\">");
    painting.run();
    svg.append("</g>");
  }

  @Override
  public void clipped(double x, double y, double width, double height, Runnable painting) {
    open("svg", x, y, width, height);
    attribute("viewBox", n(x) + " " + n(y) + " " + n(width) + " " + n(height));
    svg.append('>');
    painting.run();
    svg.append("</svg>");
  }
}
