package org.pulsebench.contrast;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.experiment.Alignment;
import org.pulsebench.core.internal.experiment.CommonFrame;
import org.pulsebench.core.internal.experiment.Layout;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.plugin.Rebuilt;
import org.pulsebench.core.plugin.SeparateFits;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.core.text.Words;
import org.pulsebench.tep.Condition;

/** Contrasts over trials: two conditions of one recording, or two recordings. */
final class TrialDesigns {

  private TrialDesigns() {}

  /**
   * A permutation is valid only if every trial was treated alike, so the steps after the average go
   * before it where they can.
   */
  static Pipeline onTrials(Pipeline pipeline, Context context) {
    PipelineRunner runner = new PipelineRunner(pipeline, context.catalog());
    int averaging = runner.indexOfAverage().orElse(0);
    List<Pipeline.Stage> stages = new ArrayList<>(pipeline.stages());
    List<String> moved = new ArrayList<>();
    for (int k = averaging + 1; k < stages.size(); k++) {
      Configured<Step<?, ?>> step = runner.steps().get(k);
      if (Steps.inputType(step.plugin()).isAssignableFrom(Epochs.class)) {
        stages.add(averaging + moved.size(), stages.remove(k));
        moved.add(step.extension().id());
      } else if (!(step.plugin() instanceof Measure)) {
        throw new InputException(
            "The step "
                + Words.quote(step.extension().id())
                + " takes only an average, but a contrast needs cleaned trials. Use a pipeline such"
                + " as auto.");
      }
    }
    if (!moved.isEmpty()) {
      context.report(
          FindingCode.TEST_ADAPTED.of(
              "A contrast needs cleaned trials, so "
                  + Words.list(moved)
                  + " ran on each trial, before the average."));
    }
    return pipeline.withStages(stages);
  }

  static Design ofConditions(
      Path file, Recording recording, PipelineRunner runner, Context context) {
    List<Condition> both = clean(file, recording, runner, context);
    if (both.size() != 2) {
      throw new InputException(
          "Give --events A,B to name two conditions of the recording, or give two recordings.");
    }
    boolean isSeparate = !both.get(0).run().attachments(SeparateFits.class).isEmpty();
    if (isSeparate) {
      context.report(
          FindingCode.TEST_ADAPTED.of(
              "The conditions' artifacts differ, so an error of cleaning does not cancel. The test"
                  + " allows for it, which makes it less sensitive early."));
    }
    return design(
        String.valueOf(file.getFileName()),
        both,
        both.stream().map(Condition::label).toList(),
        isSeparate ? 1 : 0,
        context);
  }

  static Design ofRecordings(
      List<Path> files, List<Recording> recordings, PipelineRunner runner, Context context) {
    List<String> names =
        files.stream().map(file -> String.valueOf(file.getFileName())).distinct().count() == 2
            ? files.stream().map(file -> String.valueOf(file.getFileName())).toList()
            : List.of("first", "second");
    List<Condition> both = new ArrayList<>();
    Map<String, List<Finding>> findings = new LinkedHashMap<>();
    for (int k = 0; k < 2; k++) {
      Context own = context.task("Cleaning " + names.get(k), k / 2.0, 1).isolated();
      List<Condition> found = clean(files.get(k), recordings.get(k), runner, own);
      if (found.size() > 1) {
        throw new InputException("Give either two recordings or --events, not both.");
      }
      both.addAll(found);
      findings.put(names.get(k) + ": ", own.findings());
    }
    context.reportAll(findings);
    return design(Words.list(names), both, names, 2, context);
  }

  private static List<Condition> clean(
      Path file, Recording recording, PipelineRunner runner, Context context) {
    try {
      return Condition.of(file, recording, runner, context);
    } catch (InputException e) {
      throw e.about(file);
    }
  }

  /** No side has a fit of its own if the artifacts are alike, and one fit may cover both. */
  private static Design design(
      String title, List<Condition> both, List<String> labels, int separateFits, Context context) {
    Run run = both.get(0).run();
    List<Layout> layouts =
        List.of(
            layout(both.get(0), both.get(1), context), layout(both.get(1), both.get(0), context));
    Alignment alignment = new Alignment(layouts.stream().map(List::of).toList(), context);
    List<List<String>> channels = layouts.stream().map(alignment::labels).toList();
    // The results keep the first side's spelling.
    Montage montage =
        new Montage(
            IntStream.range(0, alignment.montage().size())
                .mapToObj(c -> alignment.montage().get(c).withName(channels.get(0).get(c)))
                .toList());
    List<Group> cells = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      Group own = Group.ofTrials(labels.get(k), both.get(k).evoked());
      UnaryOperator<double[][]> align = alignment.of(layouts.get(k));
      cells.add(
          new Group(
              own.label(),
              alignment.of(layouts.get(k), own.mean()).withMontage(montage),
              own.size(),
              trial -> align.apply(own.member().apply(trial))));
    }
    SharedError error = SharedError.NONE;
    if (separateFits > 0
        && run.attachments(DecayRemoval.class).stream()
            .anyMatch(removal -> removal.uncertainty().isPresent())) {
      error =
          SharedError.ofFits(
              (channel, ms) ->
                  IntStream.range(0, separateFits)
                      .mapToDouble(
                          k ->
                              both.get(k)
                                  .uncertaintyUv(
                                      channels.get(k).get(channels.get(0).indexOf(channel)), ms))
                      .reduce(0, Math::hypot));
    } else if (separateFits > 0) {
      error = SharedError.ofDecay(cells.get(0).mean(), cells.get(1).mean());
      context.report(
          FindingCode.TEST_ADAPTED.of(
              "The pipeline does not say how well it removed the artifacts. So the test discounts a"
                  + " difference that only decays from the first valid sample on."));
    }
    return new Design(
        title,
        Question.ofTrials(labels),
        cells,
        Optional.empty(),
        error,
        both.stream()
            .flatMap(one -> one.run().attachments(BridgedSpan.class).stream())
            .distinct()
            .toList(),
        Stream.concat(
                run.methods().stream().filter(method -> !method.text().isBlank()),
                ContrastProse.ofAlignment(alignment.methods()).stream())
            .toList(),
        run.pipeline(),
        both.stream().map(one -> one.run().review()).toList());
  }

  /**
   * The error of a channel that only one side has rebuilt is the same in all its trials, like an
   * effect.
   */
  private static Layout layout(Condition own, Condition other, Context context) {
    Set<String> alike = rebuilt(other).map(CommonFrame::name).collect(Collectors.toSet());
    return Layout.of(own.evoked(), own.run().pipeline().stages(), context.catalog())
        .without(rebuilt(own).filter(label -> !alike.contains(CommonFrame.name(label))).toList());
  }

  private static Stream<String> rebuilt(Condition condition) {
    return condition.run().attachments(Rebuilt.class).stream().map(one -> one.channel().name());
  }
}
