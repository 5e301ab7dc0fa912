package org.pulsebench.core.internal.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/**
 * The rows that {@code --where} takes: those that have, in each named column, one of its values.
 *
 * @param values by column, in the order given
 */
public record Selection(Map<String, List<String>> values) {
  /** Takes every row. */
  public static final Selection ALL = new Selection(Map.of());

  /**
   * From tests such as "task=real". A column that is named again gains a value. So does the column
   * before an item without a name, since a list splits "task=real,sham" at its comma.
   */
  public static Selection parse(List<String> tests, String flag) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    String column = "";
    for (String test : tests) {
      int sign = test.indexOf('=');
      column = sign < 0 ? column : test.substring(0, sign).strip();
      if (column.isEmpty()) {
        throw new InputException(
            "Give " + flag + " as COLUMN=VALUE, not as " + Words.quote(test) + ".");
      }
      String value = test.substring(sign + 1).strip();
      List<String> own = values.computeIfAbsent(column, key -> new ArrayList<>());
      if (!own.contains(value)) {
        own.add(value);
      }
    }
    return new Selection(values);
  }

  /** Whether a row is taken, given its cell for each column. */
  public boolean takes(UnaryOperator<String> cell) {
    return values.entrySet().stream()
        .allMatch(one -> one.getValue().contains(cell.apply(one.getKey())));
  }

  /** As in "task is real and site is C3 or C4"; empty for all rows. */
  public String describe() {
    return Words.list(
        values.entrySet().stream()
            .map(one -> one.getKey() + " is " + String.join(" or ", one.getValue()))
            .toList());
  }
}
