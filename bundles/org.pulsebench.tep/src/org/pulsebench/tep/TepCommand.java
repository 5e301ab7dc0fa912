package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.settings.Included;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Runs the TEP job from the command line. */
public final class TepCommand implements Command<TepCommand.Options> {
  /** The arguments of {@code pulsebench tep}. */
  public record Options(
      @Setting(
              label = "Recording",
              role = Role.RECORDING,
              positional = true,
              required = true,
              placeholder = "FILE",
              help = "The TMS-EEG recording.")
          Path file,
      @Setting(
              label = "Further runs",
              positional = true,
              placeholder = "RUN",
              help =
                  "More files of the same recording. All trials are cleaned together, and count the"
                      + " same.")
          List<Path> runs,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the results.")
          Path out,
      @Included TepOptions tep,
      @Setting(
              label = "Write trials",
              placeholder = "ENDING",
              examples = {"set", "vhdr", "csv"},
              help =
                  "Also writes the trials that were averaged, as trials.set or with another"
                      + " format's ending.")
          Optional<String> trials,
      @Setting(
              label = "Conditions",
              placeholder = "LABEL",
              help =
                  "Several markers, whose trials are cleaned together and averaged apart, each into"
                      + " a folder.")
          List<String> events,
      @Setting(
              label = "Measures",
              placeholder = "ID",
              examples = {"pcist", "time-frequency"},
              help =
                  "Further measures, such as pcist and time-frequency. Trials are lengthened as"
                      + " they need.")
          List<String> measures,
      @Setting(
              label = "Region",
              placeholder = "CHANNEL",
              help = "The channels whose mean is measured in region.csv, and by time-frequency.")
          List<String> roi) {}

  @Override
  public void run(Options options, Context context) throws IOException {
    TepJob job =
        new TepJob(
            options.file(),
            options.runs(),
            pipeline(options, context.catalog()),
            context.catalog());
    try (ResultFolder results = ResultFolder.open(options.out(), "tep")) {
      results.protect(List.of(Path.of(options.tep().pipeline())));
      List<Condition> conditions = job.run(results, options.trials(), context);
      TepOutcome outcome = conditions.get(0).outcome();
      context.deliver(outcome.viewModel());
      for (Condition condition : conditions) {
        Tep tep = condition.outcome().tep;
        context.print(
            (conditions.size() > 1 ? condition.label() + ": averaged " : "Averaged ")
                + tep.evoked().trialLog().accepted().size()
                + " of "
                + Words.count(tep.found(), "trial")
                + " on "
                + (tep.evoked().montage().size() - tep.badChannels().size())
                + " of "
                + Words.count(tep.evoked().montage().size(), "EEG channel")
                + ", with "
                + Finding.count(conditions.size() > 1 ? condition.findings() : context.findings())
                + ".");
      }
      if (outcome.wasCrossChecked() && context.findings().stream().anyMatch(Finding::isDoubt)) {
        context.print(
            "To clean what the doubts name, try --pipeline "
                + outcome.tep.measures().settings().checkWith()
                + ".");
      }
    }
    context.print("Report: " + options.out().resolve("report.html"));
  }

  @Override
  public Optional<String> recommendedPipeline() {
    return Optional.of(TepPipelines.RECOMMENDED);
  }

  @Override
  public String fingerprint(Options options, Catalog catalog) {
    return new PipelineRunner(pipeline(options, catalog), catalog).fingerprint() + options.trials();
  }

  private static Pipeline pipeline(Options options, Catalog catalog) {
    return TepPipelines.lengthened(
        options
            .tep()
            .toPipeline(
                catalog,
                found ->
                    TepPipelines.withMeasures(
                        TepPipelines.withEvents(found, options.events(), catalog),
                        options.measures(),
                        options.roi(),
                        catalog)),
        catalog);
  }
}
