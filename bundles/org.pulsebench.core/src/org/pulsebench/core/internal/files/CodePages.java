package org.pulsebench.core.internal.files;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Guesses the legacy code page of bytes that are not Unicode. Western text has its accents alone
 * among plain letters; the other scripts come in runs.
 */
final class CodePages {
  /**
   * Code pages, each with a word that text in it would have. Korean is also valid Chinese, so it
   * comes first.
   */
  private static final List<List<String>> ASIAN =
      List.of(
          List.of("EUC-KR", "^[^\\p{IsHan}]*\\p{IsHangul}{2}[^\\p{IsHan}]*$"),
          List.of("GB2312", "\\p{IsHan}{2}"),
          List.of("windows-31j", "[\\u3040-\\u30ff\\p{IsHan}]{2}"));

  private CodePages() {}

  static Charset guess(byte[] bytes) {
    String latin = new String(bytes, StandardCharsets.ISO_8859_1);
    String high = latin.replaceAll("[\\x00-\\x7f]+", " ");
    int inWords =
        Pattern.compile("[\\xa8\\xb8\\xc0-\\xff]{3,}")
            .matcher(high)
            .results()
            .mapToInt(word -> word.group().length())
            .sum();
    if (10 * inWords > 7 * high.replaceAll("[ \\xab\\xb0\\xb5\\xb9\\xbb]", "").length()
        && !Pattern.compile("[\\xc0-\\xff][\\xa1-\\xa7\\xb0-\\xb7\\xba-\\xbf][\\xc0-\\xff]")
            .matcher(high)
            .find()) {
      return Charset.forName("windows-1251");
    }
    for (List<String> page : ASIAN) {
      // Shift JIS has its letters where Windows-1252 has only rare signs.
      if (Charset.isSupported(page.get(0))
          && (page != ASIAN.get(2)
              || Pattern.compile("[\\x81-\\x9f].[\\x81-\\x9f]").matcher(latin).find())) {
        // The bytes may end within a character.
        String text = new String(bytes, Charset.forName(page.get(0))).replaceFirst("\ufffd$", "");
        if (text.indexOf('\ufffd') < 0 && Pattern.compile(page.get(1)).matcher(text).find()) {
          return Charset.forName(page.get(0));
        }
      }
    }
    return Charset.forName("windows-1252");
  }
}
