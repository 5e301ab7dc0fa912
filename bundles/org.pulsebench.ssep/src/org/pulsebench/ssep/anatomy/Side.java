package org.pulsebench.ssep.anatomy;

import java.util.Locale;
import org.pulsebench.report.Palette;

/** Where a channel lies. */
public enum Side {
  ANTERIOR(Palette.VERMILION),
  POSTERIOR(Palette.BLUE),
  /** Not decided, or not known. */
  NONE(0xb4bcc4),
  BAD(Palette.INK);

  private final int color;

  Side(int color) {
    this.color = color;
  }

  /** The paper's colours: red for the motor side, and blue for the sensory one. */
  public int color() {
    return color;
  }

  /** A mapper's score is positive behind the sulcus. */
  public static Side of(double score) {
    return score > 0 ? POSTERIOR : score < 0 ? ANTERIOR : NONE;
  }

  /** Whether it is one of the two sides. */
  public boolean isKnown() {
    return this == ANTERIOR || this == POSTERIOR;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
