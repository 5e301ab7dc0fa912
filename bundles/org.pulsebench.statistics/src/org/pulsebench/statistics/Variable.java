package org.pulsebench.statistics;

import java.text.Collator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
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

  /** Its value as a function of the column's. */
  DoubleUnaryOperator transform(Table table) {
    double[] all = table.values(column);
    double mean = Vectors.mean(all, 0, all.length);
    double sd = Vectors.standardDeviation(all);
    return x ->
        switch (function) {
          case "log" -> Math.log(x);
          case "log2" -> Math.log(x) / Math.log(2);
          case "log10" -> Math.log10(x);
          case "sqrt" -> Math.sqrt(x);
          case "scale" -> (x - mean) / sd;
          default -> Math.pow(x, power);
        };
  }

  /** Its name in a sentence, without the syntax of a formula. */
  String label() {
    return function.isEmpty() || function.endsWith("factor") ? column : name.replace("`", "");
  }

  double[] values(Table table) {
    double[] x = Arrays.stream(table.values(column)).map(transform(table)).toArray();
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
