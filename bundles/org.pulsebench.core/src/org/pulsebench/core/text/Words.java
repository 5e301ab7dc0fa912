package org.pulsebench.core.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Pieces of sentences. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  /**
   * Counts something.
   *
   * @param count how many there are
   * @param noun in the singular; its plural adds an s
   * @return words such as "1 trial" or "2 trials"
   */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /**
   * Lists items in a sentence.
   *
   * @param items are written as their texts, in order
   * @return words such as "Fz, Cz and Pz"; empty without items
   */
  public static String list(Collection<?> items) {
    List<String> words = items.stream().map(String::valueOf).toList();
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  /**
   * Lists items after their noun.
   *
   * @param noun in the singular; its plural adds an s
   * @param items are written as their texts, in order
   * @return words such as "trial 3" or "trials 3 and 7"
   */
  public static String list(String noun, Collection<?> items) {
    return noun + (items.size() == 1 ? " " : "s ") + list(items);
  }

  /**
   * Names a range of time.
   *
   * @param fromMs the start, in ms
   * @param toMs the end, in ms
   * @return words such as "−100 to 700 ms"
   */
  public static String span(double fromMs, double toMs) {
    return (Numbers.brief(fromMs) + " to " + Numbers.brief(toMs) + " ms").replace('-', '−');
  }

  /**
   * Quotes text from a user or a file.
   *
   * @param text of any length
   * @return the text in quotation marks, on one line and cut after 60 characters
   */
  public static String quote(String text) {
    return '"'
        + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text)
        + '"';
  }

  /**
   * Replaces control characters, which could steer a terminal or break a line of a file.
   *
   * @param text from a user or a file
   * @return the text with a space for each control character
   */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /**
   * Suggests the known name nearest to an unknown one, and lists the others.
   *
   * @param unknown what the user typed
   * @param known the valid names, which are listed if there are 2 to 30
   * @return whole sentences for the end of a message
   */
  public static String suggest(String unknown, Collection<String> known) {
    return known.stream()
        .min(Comparator.comparingInt(name -> distance(unknown, name)))
        .map(
            nearest ->
                "Did you mean "
                    + quote(nearest)
                    + "?"
                    + (known.size() > 1 && known.size() <= 30
                        ? " The choices are " + list(known) + "."
                        : ""))
        .orElse("There is none to choose from.");
  }

  /** Levenshtein's distance, ignoring case; zero if the known name merely continues the text. */
  private static int distance(String text, String name) {
    String a = text.substring(0, Math.min(text.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
    String b = name.toLowerCase(Locale.ROOT);
    if (b.startsWith(a)) {
      return 0;
    }
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
