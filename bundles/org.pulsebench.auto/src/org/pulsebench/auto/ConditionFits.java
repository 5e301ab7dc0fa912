package org.pulsebench.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TrialOperator;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.SeparateFits;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Chooses between one fit for all trials and one for each condition. One fit is better where the
 * artifacts are alike, since its error then cancels in a contrast. But it would give a sham half of
 * the real pulses' decay.
 */
final class ConditionFits {
  /** The artifact dwarfs any response in this range. */
  private static final double FROM_MS = 3;

  private static final double TO_MS = 12;

  /**
   * Conditions are alike if each one's mean lies within this share of the mean of all, or within
   * this many µV RMS.
   */
  private static final double ALIKE = 0.08;

  private static final double ALIKE_UV = 5;

  private ConditionFits() {}

  static FittedStep.Fit fit(
      Epochs input, Context context, BiFunction<Epochs, Context, Removal> clean) {
    Map<String, Epochs> parts =
        context
            .latest(Conditions.class)
            .map(conditions -> split(input, conditions))
            .orElse(Map.of());
    if (parts.size() < 2 || areAlike(input, parts.values(), context)) {
      return clean.apply(input, context);
    }
    List<Context> contexts = new ArrayList<>();
    Map<Integer, TrialOperator> byNumber = new HashMap<>();
    Map<String, List<Finding>> findings = new LinkedHashMap<>();
    int[] firstValid = new int[input.montage().size()];
    parts.forEach(
        (label, trials) -> {
          Context own = context.isolated();
          Removal removal = clean.apply(trials, own);
          trials.trialLog().accepted().forEach(number -> byNumber.put(number, removal.operator()));
          Arrays.setAll(firstValid, c -> Math.max(firstValid[c], removal.firstValid()[c]));
          contexts.add(own);
          findings.put("In " + Words.quote(label) + ": ", own.findings());
        });
    context.reportAll(findings);
    context.note("The conditions' artifacts differed, so each was fitted by itself.");
    context.attach(new SeparateFits());
    Evoked before = input.average(context.isolated()).withoutTrials();
    List<DecayRemoval> removals =
        contexts.stream().map(own -> own.attachments(DecayRemoval.class).get(0)).toList();
    Evoked frame = before.withFirstValid(firstValid);
    context.attach(
        new DecayRemoval(
            removals.get(0).remover(),
            before,
            frame.withSamples(
                Matrices.combine(
                    removals.stream().map(one -> one.artifact().samples()).toList(),
                    parts.values().stream()
                        .mapToDouble(part -> (double) part.size() / input.size())
                        .toArray())),
            Optional.of(frame.withSamples(deviations(removals, frame)))));
    int[] good = frame.montage().goodEeg();
    Removal all =
        new Removal(
            firstValid,
            (number, trial) -> {
              Objects.requireNonNull(byNumber.get(number)).apply(number, trial);
              Arrays.stream(good).forEach(c -> frame.bridge(c, trial[c]));
            });
    return trials ->
        all.applyTo(
            trials.reject(
                trials.trialLog().accepted().stream()
                    .filter(number -> !byNumber.containsKey(number))
                    .collect(
                        Collectors.toMap(
                            number -> number,
                            number -> "waits for the next fit of its condition"))));
  }

  /** The fits err independently. */
  private static double[][] deviations(List<DecayRemoval> removals, Evoked frame) {
    double[][] deviations = new double[frame.montage().size()][frame.times().count()];
    for (Evoked sd : removals.stream().flatMap(one -> one.uncertainty().stream()).toList()) {
      for (int c = 0; c < deviations.length; c++) {
        for (int i = 0; i < deviations[c].length; i++) {
          deviations[c][i] = Math.hypot(deviations[c][i], sd.value(c, i));
        }
      }
    }
    return deviations;
  }

  /** The conditions that still have trials. */
  private static Map<String, Epochs> split(Epochs input, Conditions conditions) {
    Map<String, Epochs> parts = new LinkedHashMap<>();
    for (String label : conditions.labels()) {
      parts.put(label, conditions.select(input, label));
    }
    parts.values().removeIf(part -> part.size() == 0);
    return parts;
  }

  private static boolean areAlike(Epochs input, Collection<Epochs> parts, Context context) {
    int first =
        Math.max(input.times().from(FROM_MS), input.firstValidOfAll(input.montage().goodEeg()));
    int end = Math.min(input.times().count(), Math.max(first + 1, input.times().to(TO_MS)));
    Function<Epochs, double[]> early =
        trials ->
            Arrays.stream(
                    trials.average(context.isolated()).pick(input.montage().goodEeg()).samples())
                .flatMapToDouble(trace -> Arrays.stream(trace, Math.min(first, end), end))
                .toArray();
    double[] all = early.apply(input);
    return parts.stream()
        .map(early)
        .allMatch(
            own -> {
              Vectors.addScaled(own, -1, all);
              return Vectors.norm(own)
                  <= Math.max(ALIKE * Vectors.norm(all), ALIKE_UV * Math.sqrt(all.length));
            });
  }
}
