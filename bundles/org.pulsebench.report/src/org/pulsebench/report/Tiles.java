package org.pulsebench.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Figures of one size in a grid, with as many columns as suit the space.
 *
 * @param figures row by row
 * @param aspect the width that one of them would like, as a multiple of its height
 * @since 0.2
 */
public record Tiles(List<? extends Figure> figures, double aspect) implements Figure {
  @Override
  public void paint(Canvas canvas, double width, double height) {
    int columns =
        IntStream.rangeClosed(1, figures.size())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    count -> Math.min(width / count / aspect, height / rows(count))))
            .orElse(1);
    double wide = width / columns;
    double high = height / rows(columns);
    for (int k = 0; k < figures.size(); k++) {
      Figure figure = figures.get(k);
      canvas.shifted(
          k % columns * wide, k / columns * high, () -> figure.paint(canvas, wide, high));
    }
  }

  private int rows(int columns) {
    return (figures.size() + columns - 1) / columns;
  }
}
