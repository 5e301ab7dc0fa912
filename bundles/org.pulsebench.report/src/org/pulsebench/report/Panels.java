package org.pulsebench.report;

import java.util.Optional;
import org.pulsebench.report.internal.NarrowPainting;
import org.pulsebench.report.internal.SvgCanvas;

/**
 * Paints the panels of a report. One that is too wide for a journal's column is painted a second
 * time at a width that fits, since only now is there the code that can lay it out.
 */
final class Panels {
  /** At 85 mm, text of 12 pixels then has 6 points. */
  private static final double COLUMN = Report.WIDTH / 2;

  /** What a page holds of such a column. */
  private static final double PAGE = 2.5 * COLUMN;

  private Panels() {}

  /** One of {@code count} panels in a grid, as an svg element. */
  static String render(Figure figure, int count, int columns, double height, String description) {
    String svg = SvgCanvas.render(figure, Report.WIDTH / columns, height, description);
    // Other grids fit with half their columns, and pixels would double the size of the page.
    boolean isInPairs =
        (columns == 3 || columns == 2 && count * height > PAGE) && !svg.contains("<image");
    return columns == 1 || isInPairs
        ? narrow(figure, isInPairs ? COLUMN / 2 : COLUMN, height)
            .map(narrow -> NarrowPainting.attach(svg, narrow))
            .orElse(svg)
        : svg;
  }

  private static Optional<String> narrow(Figure figure, double width, double height) {
    try {
      return Optional.of(SvgCanvas.render(figure, width, height(figure, width, height), ""));
    } catch (RuntimeException e) {
      // A plug-in's figure may know only its own size. Its export will say that the text is small.
      return Optional.empty();
    }
  }

  private static double height(Figure figure, double width, double wideHeight) {
    if (figure instanceof Legend legend) {
      return legend.height(width);
    }
    if (figure instanceof TrialStrip strip) {
      return strip.height(width);
    }
    if (figure instanceof ScalpLayout layout) {
      return layout.height(width);
    }
    if (figure instanceof ScalpMap || figure instanceof ElectrodeMap) {
      return Math.min(wideHeight, width + 56);
    }
    if (figure instanceof Tiles && width == COLUMN) {
      return 2 * wideHeight;
    }
    return figure instanceof LinePlot ? Math.min(wideHeight, 0.9 * width) : wideHeight;
  }
}
