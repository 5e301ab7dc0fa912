package org.pulsebench.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * A true difference between the recordings of a cohort.
 *
 * @param factor what the quantity is multiplied by, on average over subjects
 * @param where the level that each named factor must have
 */
record Effect(String quantity, double factor, Map<String, String> where) {
  static final String N100 = "n100";
  static final String RESPONSE = "response";
  static final String LATENCY = "latency";
  static final String DECAY = "decay";

  /** From words such as "n100=1.5 where session=post and task=real". */
  static Effect parse(String text, Design design, List<String> quantities) {
    List<String> words =
        List.of(text.strip().replaceAll("\\s*=\\s*", "=").split("\\s+(where|and)\\s+"));
    if (!words.stream().allMatch(word -> word.matches("\\w+=[^\\s=]+"))) {
      throw new InputException(
          "Give --effect as in \"n100=1.5 where session=post and task=real\", not as "
              + Words.quote(text)
              + ".");
    }
    String[] change = words.get(0).split("=");
    String quantity = change[0].toLowerCase(Locale.ROOT);
    if (!quantities.contains(quantity)) {
      throw new InputException(
          "An effect cannot change "
              + Words.quote(change[0])
              + " in this simulation. "
              + Words.suggest(quantity, quantities));
    }
    double factor = Numbers.parse(change[1]).orElse(Double.NaN);
    if (!(factor >= least(quantity) && factor <= most(quantity))) {
      throw new InputException(
          "An effect multiplies "
              + quantity
              + " by a number from "
              + Numbers.brief(least(quantity))
              + " to "
              + Numbers.brief(most(quantity))
              + ", not by "
              + Words.quote(change[1])
              + ".");
    }
    Map<String, String> where = new LinkedHashMap<>();
    for (String test : words.subList(1, words.size())) {
      String[] pair = test.split("=");
      List<String> levels = design.require(pair[0], "--effect");
      if (!levels.contains(pair[1])) {
        throw new InputException(
            Words.quote(pair[0])
                + " has no level "
                + Words.quote(pair[1])
                + ". "
                + Words.suggest(pair[1], levels));
      }
      if (where.containsKey(pair[0])) {
        throw new InputException(
            "An effect names " + pair[0] + " twice. Give --effect once for each level.");
      }
      where.put(pair[0], pair[1]);
    }
    return new Effect(quantity, factor, where);
  }

  private static double least(String quantity) {
    return quantity.equals(LATENCY) ? 0.5 : 0;
  }

  private static double most(String quantity) {
    return quantity.equals(LATENCY) ? 2 : 100;
  }

  boolean appliesTo(Map<String, String> cell) {
    return cell.entrySet().containsAll(where.entrySet());
  }

  /** The factor of a subject whose change is larger than the average by a share of its size. */
  double factor(double deviation) {
    return Math.max(
        least(quantity), Math.min(most(quantity), factor + Math.abs(factor - 1) * deviation));
  }
}
