package org.pulsebench.figure;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.internal.Element;
import org.pulsebench.report.internal.Png;

/**
 * A panel read back from the SVG of a report. Its labels are kept apart from the rest, so that they
 * can be set in another size. Damage gives an {@link IllegalArgumentException}.
 */
final class Drawing {
  private static final String DAMAGED = "a figure in it is damaged";
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,20}+(\\.\\d{1,20}+)?");
  private static final Pattern STEP = Pattern.compile("([Ml])(-?[\\d.]++) (-?[\\d.]++)|z");

  private final double width;
  private final double height;
  private final List<Label> labels = new ArrayList<>();
  private final Consumer<Canvas> graphics;
  private double smallestClippedSize = Double.POSITIVE_INFINITY;

  Drawing(Element svg) {
    double[] box = numbers(svg, "viewBox", 4);
    width = box[2];
    height = box[3];
    if (width <= 0 || height < 0) {
      throw new IllegalArgumentException(DAMAGED);
    }
    graphics = children(svg, 0, 0, false);
  }

  double width() {
    return width;
  }

  double height() {
    return height;
  }

  /** All but those that the figure itself clips. */
  List<Label> labels() {
    return labels;
  }

  /** Of the text that the figure itself clips, which keeps its size; infinite without any. */
  double smallestClippedSize() {
    return smallestClippedSize;
  }

  /** Paints all but the {@link #labels}, within the panel as a browser does. */
  void paintGraphics(Canvas canvas) {
    canvas.clipped(0, 0, width, height, () -> graphics.accept(canvas));
  }

  private Consumer<Canvas> children(Element parent, double left, double top, boolean isClipped) {
    List<Consumer<Canvas>> parts = new ArrayList<>();
    parent.children().forEach(child -> parts.add(part(child, left, top, isClipped)));
    return canvas -> parts.forEach(part -> part.accept(canvas));
  }

  private Consumer<Canvas> part(Element element, double left, double top, boolean isClipped) {
    switch (element.tag()) {
      case "path":
        return path(element);
      case "circle":
        double x = number(element, "cx");
        double y = number(element, "cy");
        double radius = number(element, "r");
        int color = color(element, "fill");
        return Double.isFinite(x + y + radius) && radius > 0
            ? canvas -> canvas.dot(x, y, radius, color, element.text())
            : canvas -> {};
      case "image":
        return image(element);
      case "text":
        return text(element, left, top, isClipped);
      case "g":
        double[] shift = numbers(element, "transform", 2);
        Consumer<Canvas> moved = children(element, left + shift[0], top + shift[1], isClipped);
        return canvas -> canvas.shifted(shift[0], shift[1], () -> moved.accept(canvas));
      case "svg":
        double[] box = numbers(element, "viewBox", 4);
        Consumer<Canvas> within = children(element, left, top, true);
        return canvas ->
            canvas.clipped(box[0], box[1], box[2], box[3], () -> within.accept(canvas));
      default:
        throw new IllegalArgumentException(DAMAGED);
    }
  }

  private static Consumer<Canvas> path(Element path) {
    DoubleStream.Builder allXs = DoubleStream.builder();
    DoubleStream.Builder allYs = DoubleStream.builder();
    double x = 0;
    double y = 0;
    String steps = path.attribute("d");
    Matcher step = STEP.matcher(steps);
    for (int at = 0; at < steps.length(); at = step.end()) {
      if (!step.region(at, steps.length()).lookingAt()) {
        throw new IllegalArgumentException(DAMAGED);
      }
      if ("M".equals(step.group(1))) {
        allXs.add(Double.NaN);
        allYs.add(Double.NaN);
        x = 0;
        y = 0;
      }
      if (step.group(1) != null) {
        x += Double.parseDouble(step.group(2));
        y += Double.parseDouble(step.group(3));
        allXs.add(x);
        allYs.add(y);
      }
    }
    double[] xs = allXs.build().toArray();
    double[] ys = allYs.build().toArray();
    if (!path.attribute("fill").equals("none")) {
      int color = color(path, "fill");
      double opacity = opacity(path, "fill-opacity");
      return canvas -> canvas.area(xs, ys, color, opacity);
    }
    Pen pen =
        new Pen(
            color(path, "stroke"),
            Math.max(0, numbers(path, "stroke-width", 1)[0]),
            opacity(path, "stroke-opacity"),
            !path.attribute("stroke-dasharray").isEmpty());
    return pen.width() > 0 ? canvas -> canvas.line(xs, ys, pen, path.text()) : canvas -> {};
  }

  private static Consumer<Canvas> image(Element image) {
    String data = image.attribute("href");
    Png.Pixels pixels =
        Png.decode(Base64.getDecoder().decode(data.substring(data.indexOf(',') + 1)));
    double[] box =
        Stream.of("x", "y", "width", "height")
            .mapToDouble(name -> numbers(image, name, 1)[0])
            .toArray();
    return canvas -> canvas.image(box[0], box[1], box[2], box[3], pixels.rgb(), pixels.width());
  }

  private Consumer<Canvas> text(Element text, double left, double top, boolean isClipped) {
    String transform = text.attribute("transform");
    double[] place = numbers(transform.replace("rotate(-90)", ""));
    // A label at NaN, as of a missing value, has no place.
    if (place.length != 2 || text.text().isBlank()) {
      return canvas -> {};
    }
    Label label =
        new Label(
            place[0],
            place[1],
            // A file name from macOS has its accents apart from their letters.
            Normalizer.normalize(text.text(), Normalizer.Form.NFC).strip().replaceAll(" +", " "),
            new Label.Style(
                numbers(text, "font-size", 1)[0],
                Anchor.valueOf(text.attribute("text-anchor").toUpperCase(Locale.ROOT)),
                color(text, "fill"),
                transform.contains("rotate")));
    if (isClipped) {
      smallestClippedSize = Math.min(smallestClippedSize, label.style().size());
      return canvas -> label.paint(canvas, label.style().size());
    }
    Label placed = label.shifted(left, top);
    if (label.style().size() > 0
        && placed.x() >= 0
        && placed.x() <= width
        && placed.y() >= 0
        && placed.y() <= height + 4) {
      labels.add(placed);
    }
    return canvas -> {};
  }

  private static int color(Element element, String attribute) {
    if (!element.attribute(attribute).startsWith("#")) {
      throw new IllegalArgumentException(DAMAGED);
    }
    return Integer.parseInt(element.attribute(attribute).substring(1), 16);
  }

  private static double opacity(Element element, String attribute) {
    return element.attribute(attribute).isEmpty()
        ? 1
        : Math.max(0, Math.min(1, numbers(element, attribute, 1)[0]));
  }

  /** NaN for a missing value. */
  private static double number(Element element, String attribute) {
    return Arrays.stream(numbers(element.attribute(attribute))).findFirst().orElse(Double.NaN);
  }

  private static double[] numbers(Element element, String attribute, int count) {
    double[] numbers = numbers(element.attribute(attribute));
    if (numbers.length != count) {
      throw new IllegalArgumentException(DAMAGED);
    }
    return numbers;
  }

  private static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .mapToDouble(one -> Double.parseDouble(one.group()))
        .toArray();
  }
}
