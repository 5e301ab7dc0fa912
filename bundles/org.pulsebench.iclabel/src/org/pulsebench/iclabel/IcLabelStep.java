package org.pulsebench.iclabel;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Classifies components with ICLabel. It changes no data: the step "subtract" does. */
public final class IcLabelStep implements Step<Epochs, IcLabelStep.Settings> {
  /** The thresholds are AARATEP's. */
  public record Settings(
      @Setting(
              label = "Eye",
              initial = "0.08",
              min = 0,
              max = 1,
              help =
                  "A component is an artifact if its probability of eye is above this; 1 never"
                      + " holds.")
          double eye,
      @Setting(label = "Muscle", initial = "0.2", min = 0, max = 1, help = "The same for muscle.")
          double muscle,
      @Setting(
              label = "Brain",
              initial = "0.3",
              min = 0,
              max = 1,
              help =
                  "A component is an artifact if its probability of brain is below this; 0 never"
                      + " holds.")
          double brain,
      @Setting(
              label = "Weights",
              help =
                  "The wheel of mne-icalabel, its folder, or its ICLabelNet.onnx. Empty looks for"
                      + " the package in the installed Python.")
          Optional<Path> weights) {}

  private static final Citation PAPER =
      new Citation(
          "Pion-Tonachini et al. 2019",
          "ICLabel: An automated electroencephalographic independent component classifier, dataset,"
              + " and website. NeuroImage.",
          "10.1016/j.neuroimage.2019.05.026");

  private static final int FEWEST_CHANNELS = 8;

  /** Below 1 s, the spectrum's steps are no longer the 1 Hz that the network takes them for. */
  private static final double SHORTEST_S = 0.95;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    Components components =
        context
            .latest(Components.class)
            .orElseThrow(
                () ->
                    new InputException(
                        "There are no components. Put the step \"ica\" before \"iclabel\"."));
    if (components.size() == 0) {
      context.note("There were no components, so this was skipped.");
      return input;
    }
    requireMaps(components.montage());
    double seconds = input.times().count() / input.rateHz();
    if (seconds < SHORTEST_S || input.rateHz() < 10) {
      throw new InputException(
          "ICLabel needs trials of 1 s at the rate of an EEG, but these have "
              + Numbers.brief(1000 * seconds)
              + " ms at "
              + Numbers.brief(input.rateHz())
              + " Hz. Cut longer ones, or use the step \"rules\", as the pipeline aaratep does.");
    }
    Network network = Weights.load(settings.weights());
    List<Features> features =
        Features.of(input, components, context.task("ICLabel's features", 0, 0.3));
    double[][] probabilities = new double[components.size()][Components.Source.values().length];
    context
        .task("ICLabel's network", 0.3, 1)
        .forEach(
            probabilities.length,
            k -> {
              if (features.get(k).areFinite()) {
                probabilities[k] = network.probabilities(features.get(k));
              } else {
                probabilities[k][Components.Source.OTHER.ordinal()] = 1;
              }
            });
    Map<Integer, String> artifacts = new TreeMap<>(components.artifacts());
    Map<Integer, String> reasons = new TreeMap<>();
    for (int k = 0; k < probabilities.length; k++) {
      reasons.put(k, reason(probabilities[k], settings));
      Optional<Components.Source> verdict = verdict(probabilities[k], settings);
      if (verdict.isPresent()) {
        artifacts.putIfAbsent(k, verdict.get().words());
      }
    }
    if (components.declaresAverageReference()) {
      context.note(
          "As in EEGLAB, the maps were not re-referenced, since their file declares the average"
              + " reference.");
    }
    context.attach(
        components.withProbabilities(probabilities).withArtifacts(artifacts).withReasons(reasons));
    return input;
  }

  private static String reason(double[] probabilities, Settings settings) {
    ToDoubleFunction<Components.Source> share = source -> probabilities[source.ordinal()];
    List<String> limits = new ArrayList<>();
    if (share.applyAsDouble(Components.Source.BRAIN) < settings.brain()) {
      limits.add("brain is below " + percent(settings.brain()));
    }
    if (share.applyAsDouble(Components.Source.EYE) > settings.eye()) {
      limits.add("eye is above " + percent(settings.eye()));
    }
    if (share.applyAsDouble(Components.Source.MUSCLE) > settings.muscle()) {
      limits.add("muscle is above " + percent(settings.muscle()));
    }
    return "ICLabel gives "
        + Words.list(
            Arrays.stream(Components.Source.values())
                .filter(
                    source ->
                        source == Components.Source.BRAIN || share.applyAsDouble(source) >= 0.05)
                .map(source -> source.words() + " " + percent(share.applyAsDouble(source)))
                .toList())
        + (limits.isEmpty() ? "." : "; " + Words.list(limits) + ".");
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private static void requireMaps(Montage montage) {
    List<String> unplaced =
        montage.channels().stream()
            .filter(channel -> channel.position().isEmpty())
            .map(Channel::name)
            .toList();
    if (!unplaced.isEmpty()) {
      throw new InputException(
          "ICLabel needs the position of "
              + Words.list("channel", unplaced)
              + ". Give positions with --electrodes, or leave channels out with --set"
              + " channels.notEeg=….");
    }
    if (montage.size() < FEWEST_CHANNELS) {
      throw new InputException(
          "ICLabel needs maps of at least "
              + FEWEST_CHANNELS
              + " channels. Use a pipeline without it.");
    }
  }

  /**
   * Empty for a component that stays. One that goes is named after the likeliest source that can be
   * the reason.
   */
  static Optional<Components.Source> verdict(double[] probabilities, Settings settings) {
    boolean tooLittleBrain = probabilities[Components.Source.BRAIN.ordinal()] < settings.brain();
    return Arrays.stream(Components.Source.values())
        .filter(
            source ->
                switch (source) {
                  case BRAIN -> false;
                  case EYE -> tooLittleBrain || probabilities[source.ordinal()] > settings.eye();
                  case MUSCLE ->
                      tooLittleBrain || probabilities[source.ordinal()] > settings.muscle();
                  default -> tooLittleBrain;
                })
        .max(Comparator.comparingDouble(source -> probabilities[source.ordinal()]));
  }

  @Override
  public String describe(Settings settings) {
    List<String> limits = new ArrayList<>();
    if (settings.eye() < 1) {
      limits.add("eye above " + Numbers.brief(settings.eye()));
    }
    if (settings.muscle() < 1) {
      limits.add("muscle above " + Numbers.brief(settings.muscle()));
    }
    if (settings.brain() > 0) {
      limits.add("brain below " + Numbers.brief(settings.brain()));
    }
    return "ICLabel classified the components, with the weights of mne-icalabel"
        + (limits.isEmpty()
            ? "."
            : "; those with a probability of "
                + String.join(", or of ", limits)
                + " were artifacts.");
  }

  @Override
  public List<Citation> citations() {
    return List.of(PAPER);
  }
}
