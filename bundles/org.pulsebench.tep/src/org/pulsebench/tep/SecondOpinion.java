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
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Measure;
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
   * Whether a pipeline treats its trials exactly as the checking one does, so that a check would
   * only repeat it. Any further step or other setting may be the one that spoils the result.
   */
  static boolean wouldRepeat(Pipeline check, PipelineRunner runner, Catalog catalog) {
    PipelineRunner second = referencedLike(check, runner, catalog);
    return cleaning(runner).equals(cleaning(second));
  }

  /** The steps after the cut but for the measures, each with all that its result depends on. */
  private static List<List<Object>> cleaning(PipelineRunner runner) {
    return IntStream.range(afterCut(runner), runner.steps().size())
        .filter(k -> !(runner.steps().get(k).plugin() instanceof Measure))
        .mapToObj(
            k ->
                runner.parts(k).stream()
                    .<Object>map(part -> List.of(part.extension(), part.values()))
                    .toList())
        .toList();
  }

  private static int afterCut(PipelineRunner runner) {
    return runner.indexOfCut().orElse(-1) + 1;
  }

  private static PipelineRunner referencedLike(
      Pipeline check, PipelineRunner runner, Catalog catalog) {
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
    PipelineRunner given = new PipelineRunner(check, catalog);
    return given.values(Role.REFERENCE).isEmpty()
        ? given
        : new PipelineRunner(
            check.setWherever(
                field -> field.spec().role() == Role.REFERENCE, reference, "the check", catalog),
            catalog);
  }

  static SecondOpinion of(Pipeline check, Tep first, PipelineRunner runner, Context context) {
    Context own = context.isolated();
    PipelineRunner second = referencedLike(check, runner, context.catalog());
    Epochs cut =
        first
            .run()
            .cut()
            .orElseThrow(
                () -> new InputException("The pipeline does not cut trials from the recording."));
    Run run = second.run(matched(cut, first), afterCut(second), second.steps().size(), own);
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
