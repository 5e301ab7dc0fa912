package org.pulsebench.core.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the labels that count along a strip, a grid or a cable, as P1 to P8 may, and so name no
 * site on the scalp.
 */
final class ContactRuns {
  private static final Pattern NUMBERED = Pattern.compile("([a-z]+)(\\d{1,4})");
  private static final int FEWEST_CONTACTS = 4;

  /** A run has this share of the numbers up to its last. T3 to T6 of the 10-20 system have less. */
  private static final double DENSE = 0.7;

  /** Strips rarely spell this many rows of the scalp without a number that the row lacks. */
  private static final int ROWS_OF_A_CAP = 6;

  private ContactRuns() {}

  /** Those of the labels that lie in a run, without case and decoration. */
  static Set<String> among(List<String> labels) {
    List<String> bare = labels.stream().map(Channel::bareLabel).toList();
    Map<String, List<Integer>> rows = new HashMap<>();
    for (String label : bare) {
      Matcher parts = NUMBERED.matcher(label);
      if (parts.matches()) {
        rows.computeIfAbsent(parts.group(1), stem -> new ArrayList<>())
            .add(Integer.parseInt(parts.group(2)));
      }
    }
    Set<String> standard = new HashSet<>(rows.keySet());
    rows.forEach(
        (stem, numbers) -> {
          if (numbers.stream().anyMatch(number -> TenFive.position(stem + number).isEmpty())) {
            standard.remove(stem);
          }
        });
    Set<String> contacts = new HashSet<>();
    rows.forEach(
        (stem, numbers) -> {
          boolean ofScalp =
              bare.contains(stem + "z")
                  || standard.contains(stem)
                      && (standard.size() >= ROWS_OF_A_CAP || goesLeftToRight(numbers));
          if (!ofScalp
              && numbers.size() >= Math.max(FEWEST_CONTACTS, DENSE * Collections.max(numbers))) {
            numbers.forEach(number -> contacts.add(stem + number));
          }
        });
    return contacts;
  }

  /** As 5, 3, 1, 2, 4, 6 do, an order that no strip has. */
  private static boolean goesLeftToRight(List<Integer> numbers) {
    return numbers.equals(
        numbers.stream()
            .sorted(Comparator.comparingInt(number -> number % 2 == 1 ? -number : number))
            .toList());
  }
}
