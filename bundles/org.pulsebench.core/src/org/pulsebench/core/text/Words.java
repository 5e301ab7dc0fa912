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

  /** "1 trial", "2 trials". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** "Fz, Cz and Pz". */
  public static String list(Collection<?> items) {
    List<String> words = items.stream().map(String::valueOf).toList();
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  /** "trial 3", "trials 3 and 7". */
  public static String list(String noun, Collection<?> items) {
    return noun + (items.size() == 1 ? " " : "s ") + list(items);
  }

  /** "−100 to 700 ms". */
  public static String span(double fromMs, double toMs) {
    return (Numbers.brief(fromMs) + " to " + Numbers.brief(toMs) + " ms").replace('-', '−');
  }

  /** Text from a user, in quotation marks, on one line and cut to a readable length. */
  public static String quote(String text) {
    return '"'
        + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text)
        + '"';
  }

  /** Replaces control characters, which could steer a terminal or break a line of a file. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Suggests the known name nearest to an unknown one, and lists the others. */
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
