package org.pulsebench.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Makes one recording of those that differ only in a factor. */
final class Joining {
  private static final String BAD = "set:channels.bad";

  private Joining() {}

  /** The cohort loses that factor. */
  static Cohort join(Cohort cohort, String factor, Context context) {
    if (cohort.experiment().require(factor).equals(Entry.SUBJECT)) {
      throw new InputException(
          "The recordings of different subjects cannot be joined. Give --join a factor such as"
              + " run.");
    }
    List<String> others =
        cohort.columns().stream()
            .filter(
                column ->
                    column.equals(Entry.SUBJECT)
                        || !column.equals(factor) && !Pooling.isDescription(column))
            .toList();
    Map<List<String>, List<Entry>> groups = new LinkedHashMap<>();
    cohort
        .entries()
        .forEach(
            entry ->
                groups
                    .computeIfAbsent(
                        others.stream().map(entry::factor).toList(), key -> new ArrayList<>())
                    .add(entry));
    Set<String> folders =
        new HashSet<>(
            cohort.entries().stream()
                .map(entry -> entry.folder().toLowerCase(Locale.ROOT))
                .toList());
    List<Entry> joined =
        groups.values().stream()
            .map(
                runs ->
                    joined(
                        runs.stream()
                            .sorted(
                                Comparator.comparing(
                                    run -> run.factor(factor), Experiment.LEVEL_ORDER))
                            .toList(),
                        factor,
                        folders))
            .toList();
    if (joined.size() == cohort.entries().size()) {
      context.report(
          FindingCode.RUNS_JOINED.of(
              "Nothing was joined, since no two recordings differ only in "
                  + Words.quote(factor)
                  + "."));
    }
    return cohort.withEntries(joined);
  }

  private static Entry joined(List<Entry> runs, String factor, Set<String> folders) {
    Entry first = runs.get(0);
    Map<String, String> factors = new LinkedHashMap<>(first.factors());
    factors.remove(factor);
    if (runs.size() == 1) {
      return new Entry(first.name(), first.file(), first.folder(), factors, first.own());
    }
    Map<String, String> own = new LinkedHashMap<>(first.own());
    for (Entry run : runs) {
      for (String column :
          Stream.concat(own.keySet().stream(), run.own().keySet().stream()).toList()) {
        if (!column.equals(BAD)
            && !run.own().getOrDefault(column, "").equals(own.getOrDefault(column, ""))) {
          throw new InputException(
              first.name()
                  + " and "
                  + run.name()
                  + " differ in "
                  + Words.quote(column)
                  + ", so they cannot be joined. Make it the same, or leave --join out.");
        }
      }
    }
    String bad =
        runs.stream()
            .flatMap(run -> Stream.of(run.own().getOrDefault(BAD, "").split(",")))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .collect(Collectors.joining(","));
    if (!bad.isEmpty()) {
      own.put(BAD, bad);
    }
    // As BIDS would name it without the entity; other names get a count.
    String entity = "_run-[A-Za-z0-9+]+";
    boolean isBids =
        factor.equals(Pooling.RUN)
            && !first.name().equals(first.name().replaceAll(entity, ""))
            && runs.stream().map(run -> run.name().replaceAll(entity, "")).distinct().count() == 1;
    String folder = isBids ? first.folder().replaceAll(entity, "") : first.folder() + "-joined";
    return new Entry(
        isBids
            ? first.name().replaceAll(entity, "")
            : first.name() + " and " + Words.count(runs.size() - 1L, "more run"),
        first.file(),
        Stream.iterate(folder, taken -> taken + "+")
            .filter(free -> folders.add(free.toLowerCase(Locale.ROOT)))
            .findFirst()
            .orElseThrow(),
        factors,
        own,
        runs);
  }
}
