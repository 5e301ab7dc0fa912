package org.pulsebench.ui.browser;

import org.pulsebench.core.data.Recording;
import org.pulsebench.report.Axis;

/**
 * The part of a stretch that is shown.
 *
 * @param start the first sample
 * @param span the number of samples
 * @param rowUv the amplitude between two traces
 */
record Viewport(double start, double span, int firstRow, int rows, double rowUv) {
  private static final double FEWEST_SAMPLES = 20;

  /** What one picture may have to read. */
  private static final double MOST_VALUES = 1e8;

  /** The nearest viewport that lies within the data. */
  Viewport within(Recording data) {
    int channels = data.montage().size();
    double length = Math.max(1, data.sampleCount() - 1);
    double wide =
        Math.min(Math.min(length, MOST_VALUES / channels), Math.max(FEWEST_SAMPLES, span));
    int high = Math.max(1, Math.min(channels, rows));
    return new Viewport(
        Math.max(0, Math.min(length - wide, start)),
        wide,
        Math.max(0, Math.min(channels - high, firstRow)),
        high,
        Math.max(0.01, Math.min(1e7, rowUv)));
  }

  Viewport at(double sample, int row) {
    return new Viewport(sample, span, row, rows, rowUv);
  }

  /** Wider by a factor, with the point at this share of the width staying where it is. */
  Viewport zoomed(double factor, double about) {
    return new Viewport(start + about * span * (1 - factor), span * factor, firstRow, rows, rowUv);
  }

  Viewport withRows(int count) {
    return new Viewport(start, span, firstRow, count, rowUv);
  }

  /** With the next larger or smaller traces, on the scale of 1, 2 and 5. */
  Viewport magnified(boolean larger) {
    return new Viewport(start, span, firstRow, rows, Axis.roundUp(rowUv * (larger ? 0.35 : 1.5)));
  }
}
