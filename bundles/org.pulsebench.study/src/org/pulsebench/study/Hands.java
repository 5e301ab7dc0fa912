package org.pulsebench.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Makes one map of a subject's right and left hand. */
final class Hands {
  private static final String HAND = "hand";

  private Hands() {}

  /** The stimulated hand of one file, from its factor or else from the study's option. */
  static String of(Entry file, Optional<String> usual) {
    String hand =
        (file.factor(HAND).isEmpty() ? usual.orElse("") : file.factor(HAND))
            .toLowerCase(Locale.ROOT);
    if (!hand.matches("right|left")) {
      throw new InputException(
          "Nothing says which hand was stimulated in "
              + file.name()
              + ". Give --hand right or left, or a column \"hand\".");
    }
    return hand;
  }

  /** The cohort loses the factor hand, and each entry's runs are its hands. */
  static Cohort join(Cohort cohort, String factor, Context context) {
    if (!factor.equals(HAND)) {
      throw new InputException(
          "The job ssep joins only the two hands. Give --join hand, or leave --join out.");
    }
    Cohort named = withoutSecondName(cohort, context);
    List<Entry> entries = new ArrayList<>();
    for (Entry joined : Joining.join(named, HAND, context).entries()) {
      List<Entry> hands =
          joined.runs().isEmpty()
              ? named.entries().stream()
                  .filter(one -> one.folder().equals(joined.folder()))
                  .toList()
              : joined.runs();
      if (hands.stream().map(one -> of(one, Optional.empty())).distinct().count() < hands.size()) {
        throw new InputException(
            Words.list(hands.stream().map(Entry::name).toList())
                + " hold one hand twice. Tell them apart by a factor such as session, or exclude"
                + " one.");
      }
      entries.add(
          new Entry(
              hands.get(0).name() + (hands.size() > 1 ? " and the other hand" : ""),
              joined.file(),
              joined.folder(),
              joined.factors(),
              joined.own(),
              hands));
    }
    List<String> single =
        entries.stream().filter(entry -> entry.runs().size() == 1).map(Entry::name).toList();
    if (!single.isEmpty() && single.size() < entries.size()) {
      context.report(
          FindingCode.RECORDINGS_DIFFER.of(
              "There is no other hand for "
                  + Words.list(single)
                  + ", so both hemispheres took the response to one hand. Add the missing"
                  + " recording, or exclude this one."));
    }
    return cohort.withEntries(entries);
  }

  /**
   * BIDS has no place for the hand in a file's name, so the two files differ in another entity too.
   */
  private static Cohort withoutSecondName(Cohort cohort, Context context) {
    cohort.experiment().require(HAND);
    if (hasPairs(cohort)) {
      return cohort;
    }
    for (String entity : List.of("acquisition", "task", Pooling.RUN)) {
      // A task is a condition, unless it names the hand.
      boolean mayName =
          !entity.equals("task")
              || cohort.entries().stream()
                  .allMatch(
                      one ->
                          one.factor(entity)
                              .toLowerCase(Locale.ROOT)
                              .contains(of(one, Optional.empty())));
      Cohort without =
          cohort.withEntries(
              cohort.entries().stream()
                  .map(
                      one -> {
                        Map<String, String> factors = new LinkedHashMap<>(one.factors());
                        factors.remove(entity);
                        return new Entry(one.name(), one.file(), one.folder(), factors, one.own());
                      })
                  .toList());
      if (mayName && hasPairs(without)) {
        context.report(
            FindingCode.RUNS_JOINED.of(
                "The two hands were joined, and "
                    + Words.quote(entity)
                    + " was taken to tell only their files apart."));
        return without;
      }
    }
    return cohort;
  }

  private static boolean hasPairs(Cohort cohort) {
    return cohort
        .experiment()
        .varies(
            HAND,
            cohort.columns().stream()
                .filter(
                    column ->
                        column.equals(Entry.SUBJECT)
                            || !column.equals(HAND) && !Pooling.isDescription(column))
                .toList());
  }
}
