package org.pulsebench.statistics;

import java.text.Collator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * A column as a formula uses it.
 *
 * @param name as R writes it, such as {@code log(age)}
 * @param function empty for the column itself
 * @param power the exponent of {@code I(x^power)}
 */
record Variable(String name, String column, String function, int power) {
  static final List<String> FUNCTIONS =
      List.of("factor", "as.factor", "log", "log2", "log10", "sqrt", "scale", "I");

  boolean isFactor(Table table) {
    return function.endsWith("factor") || function.isEmpty() && !table.isMostlyNumeric(column);
  }

  /** In R's order: numbers by size, and text as in an English dictionary. */
  List<String> levels(Table table) {
    Collator collator = Collator.getInstance(Locale.ENGLISH);
    Comparator<String> order =
        table.isNumeric(column)
            ? Comparator.comparingDouble(text -> Numbers.parse(text.replace(',', '.')).orElse(0))
            : (a, b) -> collator.compare(a, b);
    return table.labels(column).stream().distinct().sorted(order).toList();
  }

  double[] values(Table table) {
    double[] x = table.values(column);
    double mean = Vectors.mean(x, 0, x.length);
    double sd = Vectors.standardDeviation(x);
    Arrays.setAll(
        x,
        i ->
            switch (function) {
              case "log" -> Math.log(x[i]);
              case "log2" -> Math.log(x[i]) / Math.log(2);
              case "log10" -> Math.log10(x[i]);
              case "sqrt" -> Math.sqrt(x[i]);
              case "scale" -> (x[i] - mean) / sd;
              default -> Math.pow(x[i], power);
            });
    if (!Arrays.stream(x).allMatch(Double::isFinite)) {
      throw new InputException(
          name
              + " has no value for some rows of "
              + Words.quote(column)
              + ". Change the formula, or leave those rows out.");
    }
    return x;
  }
}
