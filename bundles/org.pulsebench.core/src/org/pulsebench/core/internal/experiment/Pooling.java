package org.pulsebench.core.internal.experiment;

import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Finds the factors whose levels an average or a test would mix. */
public final class Pooling {
  /** The factor of repetitions, which need only a note. */
  public static final String RUN = "run";

  /** These name conditions even where their levels are numbers, or occur once. */
  private static final List<String> CONDITIONS =
      List.of("session", "task", "acquisition", "condition", "event", "site", "group", "hand");

  /** These describe a sample or a file, and every study pools them. */
  private static final Pattern DESCRIPTIONS =
      Pattern.compile(
          "(?i)subject|participant_id|sex|gender|handedness|(remark|comment|note|description)s?|acq_time|date");

  private static final int FEWEST_TO_TELL_AN_ID = 5;

  private Pooling() {}

  /** Whether a factor only describes a person or a file, as sex or a date does. */
  public static boolean isDescription(String factor) {
    return DESCRIPTIONS.matcher(factor).matches();
  }

  /**
   * The factors that vary among the rows of a cell. A number that differs only between subjects, as
   * age does, is a measurement, and a text that never repeats is an id.
   *
   * @param cell the factors whose levels are kept apart
   */
  public static List<String> factors(Experiment experiment, List<String> cell) {
    List<String> ofSubject = withSubject(cell);
    return experiment.factors().stream()
        .filter(factor -> !factor.equals(RUN) && !isDescription(factor))
        .filter(factor -> experiment.varies(factor, cell))
        .filter(
            factor ->
                CONDITIONS.contains(factor)
                    || !isId(experiment, factor)
                        && (experiment.varies(factor, ofSubject)
                            || !experiment.isNumeric(factor) && !namesSubjects(experiment, factor)))
        .toList();
  }

  private static List<String> withSubject(List<String> cell) {
    return Stream.concat(cell.stream(), Stream.of(Experiment.SUBJECT)).toList();
  }

  private static boolean isId(Experiment experiment, String factor) {
    return experiment.levels(factor).size() >= FEWEST_TO_TELL_AN_ID
        && !experiment.isNumeric(factor)
        && experiment.levels(factor).size()
            == experiment.rows().stream().map(Experiment.Row::recording).distinct().count();
  }

  /** As a folder for each person does. */
  private static boolean namesSubjects(Experiment experiment, String factor) {
    return !experiment.varies(Experiment.SUBJECT, List.of(factor))
        && !experiment.isWithinSubjects(factor);
  }

  /**
   * Raises a doubt for each such factor, and notes repetitions.
   *
   * @param cell the factors whose levels are kept apart
   * @param settled those that the user has pooled on purpose, or that a model adjusts for
   * @param what starts the sentence, as "The contrast" does
   * @param remedy for a factor, the sentence that names the options which settle it
   */
  public static void report(
      Experiment experiment,
      List<String> cell,
      Collection<String> settled,
      String what,
      UnaryOperator<String> remedy,
      Context context) {
    for (String factor : factors(experiment, cell)) {
      List<String> levels =
          experiment.cells(List.of(factor)).keySet().stream()
              .map(level -> level.get(0).isEmpty() ? "none" : level.get(0))
              .toList();
      // A second name for a settled factor is settled with it.
      if (settled.stream()
          .allMatch(
              other ->
                  experiment.varies(factor, List.of(other))
                      || experiment.varies(other, List.of(factor)))) {
        context.report(
            FindingCode.FACTOR_POOLED.of(
                what
                    + " mixes the levels of "
                    + Words.quote(factor)
                    + " ("
                    + (levels.size() > 6
                        ? String.join(", ", levels.subList(0, 5)) + " and others"
                        : Words.list(levels))
                    + "). "
                    + remedy.apply(factor)));
      }
    }
    if (!settled.contains(RUN)
        && experiment
            .cells(
                withSubject(
                    Stream.concat(cell.stream(), factors(experiment, cell).stream()).toList()))
            .values()
            .stream()
            .anyMatch(own -> own.rows().size() > 1)) {
      context.report(
          FindingCode.RUNS_AVERAGED.of(
              what
                  + " takes the mean of a subject's repeated recordings, each with the same weight."
                  + " With --join run, the study cleans them together and weighs all trials"
                  + " alike."));
    }
  }
}
