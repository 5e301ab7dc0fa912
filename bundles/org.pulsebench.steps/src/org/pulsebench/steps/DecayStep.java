package org.pulsebench.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Subtracts what a decay model fits: from the average or, before averaging, from each trial. */
public final class DecayStep implements Step<TimeLocked, DecayStep.Settings> {
  /** The remover's own settings go by its id. */
  public record Settings(
      @Setting(
              label = "Remover",
              initial = "nnls",
              choosesFrom = "decayModels",
              help = "The model of the artifact.")
          String remover) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    Remover remover =
        new Remover(
            context.use(context.catalog().get(ExtensionPoint.DECAY_MODELS, settings.remover())),
            input.montage());
    Evoked before =
        input instanceof Epochs epochs ? epochs.average(context.isolated()) : (Evoked) input;
    Evoked offered = before.pick(input.montage().goodEeg());
    if (offered.montage().size() == 0) {
      throw new InputException(
          "No good EEG channel is left to fit. See the warnings for the reasons.");
    }
    TimeLocked cleaned =
        input instanceof Epochs epochs
            ? eachTrial(epochs, offered, remover, context)
            : before.mapLazily(
                samples -> remover.subtract(samples, new DecayInput(offered), context));
    Montage montage = input.montage();
    for (int channel : remover.unfitted()) {
      montage =
          montage.with(
              channel,
              montage.get(channel).withFault("could not be fitted by " + settings.remover()));
    }
    warnOfUnfitted(remover.unfitted(), offered, montage, settings.remover(), context);
    TimeLocked marked = cleaned.withMontage(montage).withFirstValid(remover.firstValid());
    Evoked after =
        marked instanceof Epochs epochs ? epochs.average(context.isolated()) : (Evoked) marked;
    Evoked artifact =
        after.mapLazily(
            traces -> {
              for (int channel = 0; channel < traces.length; channel++) {
                Vectors.scale(traces[channel], -1);
                Vectors.addScaled(traces[channel], 1, before.trace(channel));
                Arrays.fill(traces[channel], 0, after.firstValid(channel), 0);
              }
              return traces;
            });
    // Errors of single trials are not independent, so they give no uncertainty for their mean.
    Optional<Evoked> uncertainty =
        input instanceof Evoked ? remover.uncertainty(after) : Optional.empty();
    context.attach(new DecayRemoval(settings.remover(), before, artifact, uncertainty));
    context.note(
        "The fit was subtracted from "
            + (input instanceof Epochs ? "each trial" : "the average")
            + ", and the samples between the pulse and its start were bridged by a line.");
    return marked.mapLazily(
        trial -> {
          Arrays.stream(marked.montage().goodEeg())
              .forEach(channel -> marked.bridge(channel, trial[channel]));
          return trial;
        });
  }

  private static void warnOfUnfitted(
      List<Integer> channels, Evoked offered, Montage montage, String remover, Context context) {
    if (channels.size() == offered.montage().size()) {
      context.report(
          FindingCode.NOT_FITTED.of(
              "No channel could be fitted by "
                  + remover
                  + ". It was given "
                  + Words.count(offered.times().count() - offered.times().from(0), "sample")
                  + " from the pulse on, at "
                  + Numbers.brief(offered.times().rateHz())
                  + " Hz."));
    } else if (!channels.isEmpty()) {
      List<String> names = channels.stream().map(channel -> montage.get(channel).name()).toList();
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of(
                  Words.list("Channel", names)
                      + " could not be fitted by "
                      + remover
                      + (names.size() == 1 ? "; it is NaN." : "; they are NaN."))
              .onChannels(names));
    }
  }

  /** What the model says about single trials is counted, so that it is not said a hundred times. */
  private static Epochs eachTrial(Epochs epochs, Evoked offered, Remover remover, Context context) {
    List<Context> contexts = Stream.generate(context::isolated).limit(epochs.size()).toList();
    int[] good = epochs.montage().goodEeg();
    Epochs cleaned =
        epochs.compute(
            context,
            index -> {
              double[][] trial = epochs.trial(index);
              double[][] eeg = Arrays.stream(good).mapToObj(c -> trial[c]).toArray(double[][]::new);
              return remover.subtract(
                  trial, new DecayInput(offered.withSamples(eeg), 1), contexts.get(index));
            });
    Map<Finding, List<Integer>> trials = new LinkedHashMap<>();
    for (int index = 0; index < epochs.size(); index++) {
      for (Finding finding : contexts.get(index).findings()) {
        trials.computeIfAbsent(finding, key -> new ArrayList<>()).add(epochs.number(index));
      }
    }
    trials.forEach(
        (finding, numbers) ->
            context.report(
                finding
                    .withMessage(
                        finding.message()
                            + " (In "
                            + numbers.size()
                            + " of "
                            + Words.count(epochs.size(), "trial")
                            + ".)")
                    .inTrials(numbers)));
    contexts.get(0).notes().forEach(context::note);
    return cleaned;
  }

  @Override
  public String describe(Settings settings) {
    return "The decay artifact was removed.";
  }
}
