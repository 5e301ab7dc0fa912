package org.pulsebench.core.settings;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Converts single values of settings from and to text. A message follows the setting's name. */
final class Scalars {
  private static final List<Class<?>> DECIMALS = List.of(double.class, Double.class);
  private static final List<Class<?>> INTS = List.of(int.class, Integer.class);
  private static final List<Class<?>> LONGS = List.of(long.class, Long.class);
  private static final List<Class<?>> BOOLEANS = List.of(boolean.class, Boolean.class);

  private Scalars() {}

  static boolean supports(Class<?> type) {
    return type.isEnum()
        || type == String.class
        || type == Path.class
        || Stream.of(DECIMALS, INTS, LONGS, BOOLEANS).anyMatch(types -> types.contains(type));
  }

  static List<String> choices(Class<?> type) {
    Object[] constants = type.getEnumConstants();
    return constants == null
        ? List.of()
        : Arrays.stream(constants).map(c -> "" + stored(c)).toList();
  }

  static Object parse(Class<?> type, String text, Setting spec) {
    Object[] constants = type.getEnumConstants();
    if (constants != null) {
      int index = choices(type).indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-'));
      if (index < 0) {
        throw new IllegalArgumentException(
            "cannot be " + Words.quote(text) + ". " + Words.suggest(text, choices(type)));
      }
      return constants[index];
    }
    if (type == String.class) {
      return text;
    }
    if (type == Path.class) {
      return path(text);
    }
    return BOOLEANS.contains(type) ? truth(text) : number(type, withPoint(text), spec);
  }

  private static Object path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException("takes a path, not " + Words.quote(text) + ".", e);
    }
  }

  private static Object truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Boolean.TRUE;
      case "false", "no", "off" -> Boolean.FALSE;
      default ->
          throw new IllegalArgumentException("takes true or false, not " + Words.quote(text) + ".");
    };
  }

  private static Object number(Class<?> type, String text, Setting spec) {
    OptionalDouble parsed = Numbers.parse(text);
    if (parsed.isEmpty()) {
      throw new IllegalArgumentException(
          "takes a plain number such as 1.5"
              + (spec.unit().isEmpty() ? "" : " (in " + spec.unit() + ")")
              + ", not "
              + Words.quote(text)
              + ".");
    }
    double value = parsed.getAsDouble();
    if (value < spec.min() || value > spec.max()) {
      String bound =
          value < spec.min()
              ? "at least " + Numbers.precise(spec.min())
              : "at most " + Numbers.precise(spec.max());
      throw new IllegalArgumentException(
          "must be " + (bound + " " + spec.unit()).strip() + ", not " + text + ".");
    }
    if (DECIMALS.contains(type)) {
      return value;
    }
    try {
      BigDecimal exact = new BigDecimal(text.replace('\u2212', '-'));
      if (INTS.contains(type)) {
        return exact.intValueExact();
      }
      return exact.longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw new IllegalArgumentException(
          "takes a whole number of usual size, not " + text + ".", e);
    }
  }

  static Object stored(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    if (value instanceof Path path) {
      return path.toAbsolutePath().toString();
    }
    if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
      return number.longValue();
    }
    return value;
  }

  /** A comma is a decimal sign unless it could separate thousands, as in 1,500. */
  private static String withPoint(String text) {
    return text.matches("[-+]?\\d+,\\d+") && !text.matches("[-+]?[1-9]\\d{0,2},\\d{3}")
        ? text.replace(',', '.')
        : text;
  }
}
