package org.pulsebench.report;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Words in the middle of the space of a figure, which say why there is none.
 *
 * @param text plain text, which is wrapped to fit
 * @param longestLine the most letters in a line
 * @since 0.2
 */
public record Note(String text, int longestLine) implements Figure {
  /**
   * Words in lines that are easy to read.
   *
   * @param text the words
   */
  public Note(String text) {
    this(text, 80);
  }

  private static final double LINE = 19;

  @Override
  public void paint(Canvas canvas, double width, double height) {
    int letters = (int) Math.max(12, Math.min(longestLine, (width - 24) / 6.6));
    List<String> lines =
        Pattern.compile("\\S.{0," + letters + "}(?=\\s|$)|\\S{1," + letters + "}")
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .toList();
    for (int k = 0; k < lines.size(); k++) {
      canvas.text(
          width / 2,
          height / 2 + LINE * (k - lines.size() / 2.0) + 13,
          lines.get(k),
          13,
          Canvas.Anchor.MIDDLE,
          Palette.MUTED);
    }
  }
}
