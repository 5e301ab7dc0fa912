package org.pulsebench.report.screen;

import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;

/** A figure above the sentences that explain it. */
public record Captioned(Figure figure, String caption) implements Figure {
  @Override
  public void paint(Canvas canvas, double width, double height) {
    double foot =
        Math.min(
            height / 3,
            19 * Math.ceil(caption.length() / Math.max(12, (width - 24) / 6.6 - 8)) + 4);
    figure.paint(canvas, width, height - foot);
    canvas.shifted(
        0, height - foot, () -> new Note(caption, Integer.MAX_VALUE).paint(canvas, width, foot));
  }
}
