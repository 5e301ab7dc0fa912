package org.pulsebench.core.internal.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;

/**
 * What is known of each trial beside its samples. The step that finds the stimuli attaches it, with
 * a row for every trial of the log.
 *
 * @param columns by name, in their order; a cell is a text or a number
 */
public record TrialColumns(Map<String, List<?>> columns) {
  /** The trial's number in its recording, from 1. */
  public static final String NUMBER = "trial";

  /** When its stimulus was marked or found, from the start of the recording. */
  public static final String TIME_S = "time_s";

  /** The label of its marker; empty if it has none. */
  public static final String LABEL = "label";

  /** The revision keeps them from being taken for those of the job's other files. */
  private record Offered(long revision, TrialColumns rows) {}

  /** The columns that all trials have, from their times and labels. */
  public static TrialColumns of(List<Double> timesS, List<String> labels) {
    Map<String, List<?>> columns = new LinkedHashMap<>();
    columns.put(NUMBER, IntStream.rangeClosed(1, timesS.size()).boxed().toList());
    columns.put(TIME_S, timesS);
    columns.put(LABEL, labels);
    return new TrialColumns(columns);
  }

  /** For the writer of a format: the rows of a recording's trials, if the job has offered them. */
  public static Optional<TrialColumns> offeredFor(Recording trials, Context context) {
    return context
        .latest(Offered.class)
        .filter(one -> one.revision == trials.revision())
        .map(Offered::rows);
  }

  /** Tells the writer that these rows belong to the trials of a recording, in their order. */
  public void offerFor(Recording trials, Context context) {
    context.attach(new Offered(trials.revision(), this));
  }

  /** The number of rows. */
  public int size() {
    return columns.getOrDefault(NUMBER, List.of()).size();
  }

  /** One cell; the rows count from 0. */
  public Object cell(String column, int row) {
    return Objects.requireNonNull(columns.getOrDefault(column, List.of()).get(row));
  }

  /** The rows of some trials, by their numbers from 1. */
  public TrialColumns only(List<Integer> numbers) {
    Map<String, List<?>> own = new LinkedHashMap<>();
    columns
        .keySet()
        .forEach(
            name -> own.put(name, numbers.stream().map(number -> cell(name, number - 1)).toList()));
    return new TrialColumns(own);
  }
}
