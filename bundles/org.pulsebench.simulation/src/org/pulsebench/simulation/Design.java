package org.pulsebench.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/**
 * The factors of a cohort, and which of their levels each subject is recorded under.
 *
 * @param levels by factor, in the user's order
 * @param between the factors of which a subject has one level
 * @param alternating the factors that change with the run
 */
record Design(Map<String, List<String>> levels, List<String> between, List<String> alternating) {
  static final String SESSION = "session";
  static final String TASK = "task";
  static final String RUN = "run";
  static final String SITE = "site";
  static final String HAND = "hand";

  /** These have a place in a BIDS file's name. */
  static final List<String> ENTITIES = List.of(SESSION, TASK, RUN);

  private static final String TAKEN =
      "(?i)subject|participant_id|filename|recording|acquisition|age|sex|score|sub|ses|acq";
  private static final int MOST_CELLS = 1000;

  /** The defaults are factors that the scenario has unless the user names them. */
  static Design of(CohortOptions options, Map<String, String> defaults) {
    Map<String, String> given = new LinkedHashMap<>(options.design());
    defaults.forEach(given::putIfAbsent);
    Map<String, List<String>> levels = new LinkedHashMap<>();
    given.forEach((factor, list) -> levels.put(factor, parse(factor, list)));
    Design design =
        new Design(
            levels,
            levels.keySet().stream()
                .filter(factor -> factor.equals("group") || options.between().contains(factor))
                .toList(),
            options.alternate());
    options.between().forEach(factor -> design.require(factor, "--between"));
    for (String factor : options.alternate()) {
      design.require(factor, "--alternate");
      if (ENTITIES.contains(factor)
          || design.between.contains(factor)
          || !levels.containsKey(RUN)
          || design.between.contains(RUN)) {
        throw new InputException(
            Words.quote(factor)
                + " cannot alternate. --alternate needs runs, as in --design run=1,2, and takes a"
                + " factor within subjects other than session, task and run.");
      }
    }
    if (levels.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST_CELLS) {
      throw new InputException(
          "The design has more than " + MOST_CELLS + " cells. Give fewer factors or levels.");
    }
    return design;
  }

  private static List<String> parse(String factor, String list) {
    if (!factor.matches("[A-Za-z]\\w{0,30}") || factor.matches(TAKEN)) {
      throw new InputException(
          Words.quote(factor)
              + " cannot name a factor of --design. Take another word of letters and digits, such"
              + " as session, task, run, site or group.");
    }
    List<String> levels = Stream.of(list.split(",", -1)).map(String::strip).toList();
    for (String level : levels) {
      if (!level.matches(factor.equals(RUN) ? "\\d{1,6}" : "[A-Za-z0-9]{1,30}")) {
        throw new InputException(
            Words.quote(level)
                + " cannot be a level of "
                + factor
                + ", since BIDS names files by it. Use only "
                + (factor.equals(RUN) ? "digits." : "letters and digits."));
      }
    }
    // Some file systems ignore case.
    if (levels.stream().map(level -> level.toLowerCase(Locale.ROOT)).distinct().count()
        < levels.size()) {
      throw new InputException("--design names a level of " + factor + " twice. Keep one.");
    }
    return levels;
  }

  /** The levels of a factor that a flag names, which the design must have. */
  List<String> require(String factor, String flag) {
    if (!levels.containsKey(factor)) {
      throw new InputException(
          flag
              + " names "
              + Words.quote(factor)
              + ", which is no factor of --design. "
              + Words.suggest(factor, levels.keySet()));
    }
    return levelsOf(factor);
  }

  /** Empty if the design lacks the factor. */
  List<String> levelsOf(String factor) {
    return levels.getOrDefault(factor, List.of());
  }

  /** For each recording of a subject, from 0, the level of every factor. */
  List<Map<String, String>> cells(int subject) {
    // Subjects go through all combinations in turn, so that groups and orders are not confounded.
    Map<String, Integer> turns = new LinkedHashMap<>();
    int rest = subject;
    for (String factor : Stream.concat(between.stream(), alternating.stream()).toList()) {
      turns.put(factor, rest % levelsOf(factor).size());
      rest /= levelsOf(factor).size();
    }
    List<Map<String, String>> cells = List.of(Map.of());
    for (String factor : levels.keySet()) {
      List<String> own =
          turns.containsKey(factor)
              ? List.of(levelsOf(factor).get(turns.getOrDefault(factor, 0)))
              : levelsOf(factor);
      cells =
          cells.stream()
              .flatMap(cell -> own.stream().map(level -> with(cell, factor, level)))
              .toList();
    }
    for (Map<String, String> cell : cells) {
      for (String factor : alternating) {
        int turn = turns.getOrDefault(factor, 0) + levelsOf(RUN).indexOf(cell.get(RUN));
        cell.put(factor, levelsOf(factor).get(turn % levelsOf(factor).size()));
      }
    }
    return cells;
  }

  private static Map<String, String> with(Map<String, String> cell, String factor, String level) {
    Map<String, String> more = new LinkedHashMap<>(cell);
    more.put(factor, level);
    return more;
  }

  /** The factors without a place in a file's name that tell a subject's recordings apart. */
  List<String> acquisitions() {
    return levels.keySet().stream()
        .filter(
            factor ->
                levelsOf(factor).size() > 1
                    && !ENTITIES.contains(factor)
                    && !between.contains(factor)
                    && !alternating.contains(factor))
        .toList();
  }

  /** The columns of participants.tsv. There, "hand" would mean handedness. */
  List<String> ofParticipants() {
    return between.stream()
        .filter(factor -> !ENTITIES.contains(factor) && !factor.equals(HAND))
        .toList();
  }

  /** The columns of scans.tsv. */
  List<String> ofScans() {
    return levels.keySet().stream()
        .filter(factor -> !ENTITIES.contains(factor) && !ofParticipants().contains(factor))
        .toList();
  }
}
