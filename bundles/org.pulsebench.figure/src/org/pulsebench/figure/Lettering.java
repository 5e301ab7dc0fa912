package org.pulsebench.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Canvas;

/**
 * The labels of a sheet. Small ones grow toward a legible size, as far as their neighbours allow.
 */
final class Lettering {
  /** More would run into the lines that a label was placed beside. */
  private static final double MOST_GROWTH = 1.25;

  private static final double MOST_SHRINKING = 0.8;
  private static final double STEP = 0.99;

  /** Between labels, so that two do not read as one. */
  private static final double GAP = 2;

  private final List<Label> labels;
  private final Typeface typeface;
  private final Map<Label.Style, Double> sizes = new HashMap<>();
  private final List<String> overlaps = new ArrayList<>();

  Lettering(List<Label> all, double legibleSize, Rectangle2D sheet, Typeface typeface) {
    this.typeface = typeface;
    labels = all.stream().distinct().toList();
    for (Label label : labels) {
      double own = label.style().size();
      sizes.putIfAbsent(label.style(), Math.max(own, Math.min(legibleSize, MOST_GROWTH * own)));
      while (size(label) > own && !sheet.contains(label.box(size(label), typeface))) {
        sizes.put(label.style(), Math.max(own, STEP * size(label)));
      }
    }
    // Labels only shrink from here on, so those that are apart now stay so.
    List<Rectangle2D> boxes = labels.stream().map(label -> room(label, size(label))).toList();
    for (int a = 0; a < labels.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (boxes.get(a).intersects(boxes.get(b))) {
          separate(labels.get(b), labels.get(a));
        }
      }
    }
  }

  private void separate(Label a, Label b) {
    if (room(a, least(a)).intersects(room(b, least(b)))) {
      overlaps.add(Words.quote(a.text()) + " and " + Words.quote(b.text()));
      return;
    }
    while (room(a, size(a)).intersects(room(b, size(b)))) {
      // The larger gives way first, since the smallest text decides what can be read.
      Label larger = size(b) <= least(b) || size(a) > size(b) && size(a) > least(a) ? a : b;
      sizes.put(larger.style(), Math.max(least(larger), STEP * size(larger)));
    }
  }

  private static double least(Label label) {
    return MOST_SHRINKING * label.style().size();
  }

  private double size(Label label) {
    return sizes.getOrDefault(label.style(), label.style().size());
  }

  private Rectangle2D room(Label label, double size) {
    Rectangle2D box = label.box(size, typeface);
    box.setRect(box.getX() - GAP / 2, box.getY(), box.getWidth() + GAP, box.getHeight());
    return box;
  }

  /** Infinite without labels. */
  double smallestSize() {
    return labels.stream().mapToDouble(this::size).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** The pairs of labels that no size can part, in words. */
  List<String> overlaps() {
    return overlaps;
  }

  void paint(Canvas canvas) {
    labels.forEach(label -> label.paint(canvas, size(label)));
  }
}
