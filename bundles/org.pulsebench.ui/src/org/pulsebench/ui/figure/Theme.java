package org.pulsebench.ui.figure;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;

/**
 * Follows the desktop's choice of light or dark. Figures are made for paper, and in the dark their
 * lightness is turned round while their hues stay.
 */
public final class Theme {
  private static final int DARKEST = 0x24;
  private static final int LIGHTEST = 0xf2;
  private static volatile boolean isDark;

  private Theme() {}

  /** Looks at the desktop's colours, and gives the id of the style sheet that goes with them. */
  public static String choose(Display display) {
    isDark = display.getSystemColor(SWT.COLOR_LIST_BACKGROUND).getRGB().getHSB()[2] < 0.5;
    return isDark ? "org.pulsebench.ui.theme.dark" : "org.pulsebench.ui.theme";
  }

  /** What stands for a colour of the palette on the screen. */
  static int shown(int rgb) {
    if (!isDark) {
      return rgb;
    }
    int red = rgb >> 16 & 0xff;
    int green = rgb >> 8 & 0xff;
    int blue = rgb & 0xff;
    int shift = 0xff - Math.max(red, Math.max(green, blue)) - Math.min(red, Math.min(green, blue));
    return soften(red + shift) << 16 | soften(green + shift) << 8 | soften(blue + shift);
  }

  private static int soften(int level) {
    return DARKEST + level * (LIGHTEST - DARKEST) / 0xff;
  }
}
