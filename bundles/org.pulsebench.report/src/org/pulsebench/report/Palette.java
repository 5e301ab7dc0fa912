package org.pulsebench.report;

import java.util.List;

/**
 * Colours that stay apart for colour-blind readers (after Okabe and Ito).
 *
 * @since 0.2
 */
public final class Palette {
  /** For text and outlines. */
  public static final int INK = 0x1f2933;

  /** For axes and lesser text. */
  public static final int MUTED = 0x66717d;

  /** For grid lines. */
  public static final int GRID = 0xe6e9ed;

  /** For ranges that are left out. */
  public static final int SHADE = 0xd5d9de;

  /** For ranges that are singled out. */
  public static final int TINT = 0xeef5fa;

  /** The first colour for data. */
  public static final int BLUE = 0x0072b2;

  /** The second colour for data. */
  public static final int VERMILION = 0xd55e00;

  private static final List<Integer> SERIES =
      List.of(BLUE, VERMILION, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, INK);

  private Palette() {}

  /**
   * The colour of one of several things that are compared.
   *
   * @param index from 0; the colours repeat after seven
   * @return the colour, as 0xRRGGBB
   */
  public static int series(int index) {
    return SERIES.get(index % SERIES.size());
  }

  /**
   * The line of one of several things that are compared.
   *
   * @param index from 0; the eighth to the fourteenth repeat the colours with dashes
   * @param width in pixels
   * @return a pen in the colour that {@link #series} gives
   * @since 0.3
   */
  public static Canvas.Pen pen(int index, double width) {
    return new Canvas.Pen(series(index), width, 1, index / SERIES.size() % 2 == 1);
  }

  /**
   * From blue at −1 through white to red at 1.
   *
   * @param value from −1 to 1; beyond these it is clipped
   * @return the colour, as 0xRRGGBB
   */
  public static int diverging(double value) {
    double size = Math.min(1, Math.abs(value));
    int middle = value < 0 ? 0x6bacd1 : 0xec9374;
    return size < 0.5
        ? mix(0xf8f8f8, middle, 2 * size)
        : mix(middle, value < 0 ? 0x134b87 : 0x9e1128, 2 * size - 1);
  }

  /**
   * A colour between two others.
   *
   * @param from as 0xRRGGBB
   * @param to as 0xRRGGBB
   * @param share of the second, from 0 to 1
   * @return the colour, as 0xRRGGBB
   */
  public static int mix(int from, int to, double share) {
    int color = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      color |=
          (int) Math.round((from >> shift & 0xff) * (1 - share) + (to >> shift & 0xff) * share)
              << shift;
    }
    return color;
  }
}
