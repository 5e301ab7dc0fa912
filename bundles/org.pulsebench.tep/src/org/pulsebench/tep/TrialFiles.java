package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.experiment.TrialColumns;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.text.Words;

/** Writes the trials that were averaged, and a table that says which they are. */
final class TrialFiles {
  /** The marker of a trial that had none in its recording. */
  private static final String UNMARKED = "TMS";

  private TrialFiles() {}

  static void write(
      Tep tep, PipelineRunner runner, String ending, Destination results, Context context)
      throws IOException {
    if (!ending.matches("\\.?\\w+")) {
      throw new InputException(
          "--trials takes the ending of a format, such as set, not " + Words.quote(ending) + ".");
    }
    Epochs trials =
        tep.evoked()
            .trials()
            .orElseThrow(
                () -> new InputException("This pipeline keeps no trials. Leave --trials out."));
    List<Configured<Step<?, ?>>> steps = runner.steps();
    List<String> later =
        steps.stream()
            .skip(runner.indexOfAverage().orElse(-1) + 1L)
            .filter(step -> !(step.plugin() instanceof Measure))
            .map(step -> step.extension().id())
            .toList();
    if (!later.isEmpty()) {
      context.report(
          FindingCode.TRIALS_NOT_CLEANED.of(
              "The written trials lack the steps that follow the average: "
                  + Words.list(later)
                  + ". Move them before it to clean each trial."));
    }
    // As in the average, a bad channel must not pass for data.
    int[] bad = trials.montage().indices(channel -> channel.fault().isPresent());
    Epochs shown =
        trials.mapLazily(
            trial -> {
              Arrays.stream(bad).forEach(c -> Arrays.fill(trial[c], Double.NaN));
              return trial;
            });
    TrialColumns all = columns(tep);
    TrialColumns kept = all.only(trials.trialLog().accepted());
    Recording recording = shown.asRecording().withEvents(markers(kept, trials.times()));
    kept.offerFor(recording, context);
    Formats.write(
        recording,
        results.file("trials." + ending.replace(".", "")),
        context.task("Writing the trials", 0.85, 0.85));
    writeTable(tep, all, results.file("trial-table.csv"));
  }

  /** A plug-in that finds or renumbers the stimuli leaves only their times. */
  private static TrialColumns columns(Tep tep) {
    int found = tep.evoked().trialLog().found();
    return tep.run().attachments(TrialColumns.class).stream()
        .reduce((earlier, later) -> later)
        .filter(own -> own.size() == found)
        .orElseGet(
            () ->
                TrialColumns.of(
                    IntStream.rangeClosed(1, found).mapToObj(tep::onsetSeconds).toList(),
                    Collections.nCopies(found, "")));
  }

  private static List<Event> markers(TrialColumns kept, TimeAxis times) {
    long zero = Math.round(times.position(0));
    return IntStream.range(0, zero < 0 || zero >= times.count() ? 0 : kept.size())
        .mapToObj(
            k -> {
              String label = kept.cell(TrialColumns.LABEL, k).toString();
              return new Event(
                  (long) k * times.count() + zero, label.isEmpty() ? UNMARKED : label, true);
            })
        .toList();
  }

  private static void writeTable(Tep tep, TrialColumns all, Path file) throws IOException {
    Set<Integer> others = tep.otherConditions();
    Map<Integer, String> rejected = tep.evoked().trialLog().rejected();
    try (TableWriter table =
        new TableWriter(
            file,
            Stream.concat(all.columns().keySet().stream(), Stream.of("kept", "reason")).toList())) {
      for (int number = 1; number <= all.size(); number++) {
        if (!others.contains(number)) {
          List<Object> row = new ArrayList<>();
          for (String column : all.columns().keySet()) {
            row.add(all.cell(column, number - 1));
          }
          Collections.addAll(
              row, rejected.containsKey(number) ? "no" : "yes", rejected.getOrDefault(number, ""));
          table.row(row.toArray());
        }
      }
    }
  }
}
