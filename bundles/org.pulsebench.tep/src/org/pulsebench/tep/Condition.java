package org.pulsebench.tep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.experiment.Runs;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.core.text.Words;

/**
 * One condition of a recording. Its trials were cleaned together with those of the others, so all
 * have the same bad channels, filters and components.
 *
 * @param label empty if the recording has only one
 * @param findings those of the shared steps, and then its own
 */
public record Condition(String label, TepOutcome outcome, List<Finding> findings) {
  /**
   * Runs a pipeline that ends with the measuring step, and assesses each result. The findings of a
   * single condition also go to the context.
   */
  public static List<Condition> of(
      Path file, Recording recording, PipelineRunner runner, Context context) {
    int averaging = runner.indexOfAverage().orElse(0);
    Context shared = context.task("", 0, 0.55);
    SharedSteps steps = new SharedSteps(recording, runner, averaging, shared);
    Run head = steps.run();
    Optional<Inspection.Trials> inspected =
        // Marks belong to one file, so joined runs are reviewed one by one.
        context.is(Mode.INSPECTED)
                && context.latest(Runs.Start.class).isEmpty()
                && head.result() instanceof Epochs cleaned
            ? Optional.of(TrialInspection.of(file, recording, cleaned, context.isolated()))
            : Optional.empty();
    Optional<Conditions> conditions = head.attachments(Conditions.class).stream().findFirst();
    if (conditions.isEmpty() || !(head.result() instanceof Epochs trials)) {
      Run run =
          Run.of(
              List.of(
                  head,
                  runner.run(
                      head.result(), averaging, runner.steps().size(), shared.task("", 1, 1))));
      TepOutcome outcome = new TepOutcome(file, recording.rateHz(), runner, run);
      inspected.ifPresent(
          details -> offerReview(outcome, details, runner, head, (Epochs) head.result(), context));
      outcome.assess(context.task("", 0.55, 1));
      return List.of(new Condition("", outcome, context.findings()));
    }
    List<Condition> all = new ArrayList<>();
    for (String label : conditions.get().labels()) {
      Context own =
          context
              .task(
                  "Condition " + Words.quote(label),
                  0.55 + 0.45 * all.size() / conditions.get().labels().size(),
                  1)
              .isolated();
      Run start = steps.runOf(label);
      start.attachments(Object.class).forEach(own::attach);
      context.findings().forEach(own::report);
      Epochs selected = conditions.get().select(trials, label);
      if (selected.size() == 0) {
        throw new InputException(
            "No trial of " + Words.quote(label) + " is left. The notes give the reasons.");
      }
      Run run = Run.of(List.of(start, runner.run(selected, averaging, runner.steps().size(), own)));
      TepOutcome outcome = new TepOutcome(file, recording.rateHz(), runner, run);
      inspected.ifPresent(
          details -> offerReview(outcome, details, runner, start, selected, context));
      outcome.assess(own);
      all.add(new Condition(label, outcome, own.findings()));
    }
    Map<String, List<Finding>> byCondition = new LinkedHashMap<>();
    all.forEach(one -> byCondition.put(one.label() + ": ", one.findings()));
    context.reportAll(byCondition);
    return all;
  }

  private static void offerReview(
      TepOutcome outcome,
      Inspection.Trials details,
      PipelineRunner runner,
      Run head,
      Epochs trials,
      Context context) {
    outcome.details.add(details);
    outcome.details.add(
        new TrialPreview(outcome, runner, head, trials, context.reviewOf(outcome.file).trials())
            .detail());
  }

  /** The average of its EEG channels, with its trials. */
  public Evoked evoked() {
    return outcome.tep.evoked();
  }

  /** How it came about. */
  public Run run() {
    return outcome.tep.run();
  }

  /** The standard deviation of the fit of the mean artifact; zero if the remover gives none. */
  public double uncertaintyUv(String channel, double ms) {
    return outcome.tep.uncertaintyUv(channel, ms);
  }
}
