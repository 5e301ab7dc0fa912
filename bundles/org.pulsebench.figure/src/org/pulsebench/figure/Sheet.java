package org.pulsebench.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.internal.NarrowPainting;
import org.pulsebench.report.internal.StoredFigure;

/** The panels of a figure below their legend, laid out for a width in print. */
final class Sheet implements Figure {
  static final double LEGIBLE_PT = 6;
  static final double MM_PER_PT = 25.4 / 72;

  /** So that no line or letter touches the edge. */
  private static final double MARGIN = 2;

  /** What labels that overlap cost a layout, against the size of its text. */
  private static final double OVERLAP_PT = 1.5;

  private record Placed(Drawing drawing, double x, double y) {}

  private final List<Placed> parts = new ArrayList<>();
  private final Rectangle2D bounds = new Rectangle2D.Double();
  private final double widthMm;
  private final Lettering lettering;

  private Sheet(
      List<Drawing> panels, int columns, List<Drawing> legends, double widthMm, Typeface typeface) {
    this.widthMm = widthMm;
    double wide = panels.get(0).width();
    double top = 0;
    // The widest legend that fits, or else the narrowest.
    Optional<Drawing> legend =
        legends.stream()
            .filter(one -> one.width() <= columns * wide + 1)
            .findFirst()
            .or(() -> legends.stream().reduce((wider, narrower) -> narrower));
    if (legend.isPresent()) {
      parts.add(new Placed(legend.get(), 0, 0));
      top = legend.get().height();
    }
    for (int k = 0; k < panels.size(); k++) {
      parts.add(
          new Placed(
              panels.get(k), k % columns * wide, top + k / columns * panels.get(0).height()));
    }
    List<Label> labels = new ArrayList<>();
    for (Placed part : parts) {
      part.drawing().labels().forEach(label -> labels.add(label.shifted(part.x(), part.y())));
    }
    Placed last = parts.get(parts.size() - 1);
    bounds.add(columns * wide, last.y() + last.drawing().height());
    // The page of a report cuts a label that is too long; a sheet makes room for it.
    labels.forEach(label -> bounds.add(label.box(label.style().size(), typeface)));
    bounds.add(bounds.getMinX() - MARGIN, bounds.getMinY() - MARGIN);
    bounds.add(bounds.getMaxX() + MARGIN, bounds.getMaxY() + MARGIN);
    lettering = new Lettering(labels, LEGIBLE_PT * MM_PER_PT / mmPerPixel(), bounds, typeface);
  }

  /**
   * The layout of the report if its text is legible at this width. Otherwise the lowest that has
   * legible text, with fewer columns or with the narrow paintings, or the one that comes nearest.
   *
   * @throws IllegalArgumentException if the figure is damaged
   */
  static Sheet best(StoredFigure figure, double widthMm, Typeface typeface) {
    List<Drawing> legends =
        figure.legend().stream()
            .flatMap(svg -> Stream.concat(Stream.of(svg), NarrowPainting.of(svg).stream()))
            .map(Drawing::new)
            .toList();
    List<Drawing> wide = figure.panels().stream().map(Drawing::new).toList();
    int most = Math.min(figure.columns(), wide.size());
    Sheet asReported = new Sheet(wide, most, legends, widthMm, typeface);
    if (asReported.merit() >= LEGIBLE_PT) {
      return asReported;
    }
    List<Drawing> narrow =
        figure.panels().stream()
            .flatMap(svg -> NarrowPainting.of(svg).stream())
            .map(Drawing::new)
            .toList();
    List<Sheet> sheets = new ArrayList<>();
    for (int columns = most; columns > 0; columns--) {
      sheets.add(
          columns == most ? asReported : new Sheet(wide, columns, legends, widthMm, typeface));
      if (narrow.size() == wide.size()) {
        sheets.add(new Sheet(narrow, columns, legends, widthMm, typeface));
      }
    }
    return Collections.max(
        sheets,
        Comparator.comparingDouble(Sheet::merit).thenComparingDouble(sheet -> -sheet.heightMm()));
  }

  private double merit() {
    return (hasLegibleText() ? LEGIBLE_PT : smallestPt())
        - (lettering.overlaps().isEmpty() ? 0 : OVERLAP_PT);
  }

  /** To the tenth of a point, in which sizes are told. */
  boolean hasLegibleText() {
    return smallestPt() >= LEGIBLE_PT - 0.05;
  }

  double smallestPt() {
    double size =
        parts.stream()
            .mapToDouble(part -> part.drawing().smallestClippedSize())
            .reduce(lettering.smallestSize(), Math::min);
    return size * mmPerPixel() / MM_PER_PT;
  }

  Lettering lettering() {
    return lettering;
  }

  double width() {
    return bounds.getWidth();
  }

  double height() {
    return bounds.getHeight();
  }

  double mmPerPixel() {
    return widthMm / width();
  }

  double widthMm() {
    return widthMm;
  }

  double heightMm() {
    return height() * mmPerPixel();
  }

  /** Paints at its own {@link #width} and {@link #height}. */
  @Override
  public void paint(Canvas canvas, double width, double height) {
    canvas.shifted(
        -bounds.getX(),
        -bounds.getY(),
        () -> {
          parts.forEach(
              part ->
                  canvas.shifted(part.x(), part.y(), () -> part.drawing().paintGraphics(canvas)));
          lettering.paint(canvas);
        });
  }
}
