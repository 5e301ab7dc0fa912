package org.pulsebench.tep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.core.settings.Role;

/**
 * The trials and channels of a result, cleaned once more by the pipeline that checks it, and
 * brought to the result's reference. Both then hold the same background, so they differ only by
 * their cleaning.
 *
 * @param name the checking pipeline's
 */
record SecondOpinion(String name, Tep tep, Optional<StandardErrors> errors) {
  private static final String NO_CHECK = "none";

  /** Longer trials would only cost time. */
  private static final double FROM_MS = -100;

  private static final double TO_MS = 700;

  /** The checking pipeline, unless there is to be none. */
  static Optional<Pipeline> pipeline(MeasureStep.Settings settings, Catalog catalog) {
    return settings.checkWith().equals(NO_CHECK)
        ? Optional.empty()
        : Optional.of(
            TepPipelines.find(settings.checkWith(), Optional.empty(), Optional.empty(), catalog));
  }

  /**
   * Whether a pipeline has every step that the checking one applies to trials, so that a check
   * would only repeat it.
   */
  static boolean isPartOf(Pipeline check, PipelineRunner runner, Catalog catalog) {
    PipelineRunner other = new PipelineRunner(check, catalog);
    return ids(runner.steps())
        .containsAll(ids(other.steps().subList(epoching(other), other.steps().size())));
  }

  private static List<String> ids(List<Configured<Step<?, ?>>> steps) {
    return steps.stream().map(step -> step.extension().id()).toList();
  }

  /** The number of steps up to the one that cuts the trials. */
  private static int epoching(PipelineRunner runner) {
    return 1
        + IntStream.range(0, runner.steps().size())
            .filter(k -> Steps.inputType(runner.steps().get(k).plugin()) == Recording.class)
            .max()
            .orElse(-1);
  }

  static SecondOpinion of(
      Pipeline check, Tep first, Recording recording, PipelineRunner runner, Context context) {
    Context own = context.isolated();
    String reference =
        runner.values(Role.REFERENCE).stream()
            .map(
                value ->
                    value instanceof List<?> names
                        ? names.stream().map(String::valueOf).collect(Collectors.joining(","))
                        : value.toString())
            .filter(value -> !value.isEmpty())
            .reduce((earlier, later) -> later)
            .orElse("");
    PipelineRunner given = new PipelineRunner(check, context.catalog());
    PipelineRunner second =
        given.values(Role.REFERENCE).isEmpty()
            ? given
            : new PipelineRunner(
                check.setWherever(
                    field -> field.spec().role() == Role.REFERENCE,
                    reference,
                    "the check",
                    context.catalog()),
                context.catalog());
    if (!(runner.run(recording, 0, epoching(runner), own).result() instanceof Epochs cut)) {
      throw new InputException("The pipeline does not cut trials where it was expected to.");
    }
    Run run = second.run(matched(cut, first), epoching(second), second.steps().size(), own);
    return new SecondOpinion(
        check.name(),
        new Tep(first.source(), run, first.recordedHz()),
        StandardErrors.of((Evoked) run.result(), second, own));
  }

  private static Epochs matched(Epochs cut, Tep first) {
    Montage montage = cut.montage();
    for (Channel bad : first.badChannels()) {
      for (int c : cut.montage().find(bad.name()).stream().toArray()) {
        montage = montage.with(c, montage.get(c).withFault(bad.fault().orElse("is bad")));
      }
    }
    TimeAxis times = cut.times();
    int from = times.from(FROM_MS);
    int to = times.to(TO_MS);
    Epochs same = cut.withMontage(montage).reject(first.evoked().trialLog().rejected());
    return to - from == times.count()
        ? same
        : same.retime(
            new TimeAxis(times.timeMs(from), times.rateHz(), to - from),
            trace -> Arrays.copyOfRange(trace, from, to));
  }
}
