package org.pulsebench.cleaning.ica;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.cleaning.Sources;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Classifies components by TESA's rules. It changes no data, so another classifier can take its
 * place.
 */
public final class RulesStep implements Step<Epochs, RulesStep.Settings> {
  /** The kinds of artifact, in the order in which they are tried. */
  public enum Rule {
    TWITCH("twitch or decay"),
    BLINK("blink"),
    GAZE("eye movement"),
    MUSCLE("lasting muscle"),
    ELECTRODE("electrode noise");

    private final String words;

    Rule(String words) {
      this.words = words;
    }
  }

  /** The thresholds are TESA's, except for the smoothness and the late waves. */
  public record Settings(
      @Setting(
              label = "Rules",
              initial = "twitch,blink,gaze,muscle,electrode",
              help = "The rules to apply.")
          List<Rule> rules,
      @Setting(
              label = "Twitch",
              initial = "8",
              min = 1,
              help = "The size of the mean activation at 11–30 ms, over that in the whole trial.")
          double twitchRatio,
      @Setting(
              label = "Blink",
              initial = "2.5",
              min = 0,
              help = "The mean z-score of the pattern at Fp1 and Fp2.")
          double blinkZ,
      @Setting(label = "Gaze", initial = "2", min = 0, help = "The opposite z-scores at F7 and F8.")
          double gazeZ,
      @Setting(
              label = "Muscle",
              initial = "-0.31",
              help =
                  "The slope of log power against log frequency at 7–70 Hz, from which on it is"
                      + " muscle.")
          double muscleSlope,
      @Setting(
              label = "Electrode",
              initial = "4",
              min = 0,
              help = "The largest z-score of the pattern, where smoothness is not used.")
          double electrodeZ,
      @Setting(
              label = "Smoothness",
              initial = "0.3",
              min = 0,
              max = 1,
              help =
                  "From 28 placed electrodes on, a pattern whose Moran's I is below this is"
                      + " electrode noise. 0 keeps TESA's z-score, which also takes focal brain"
                      + " sources.")
          double smoothness,
      @Setting(
              label = "Spare late waves",
              initial = "true",
              help =
                  "A component that is larger at 60–300 ms than at 11–30 ms is no twitch or decay."
                      + " If not, it goes as in TESA and AARATEP, with a doubt.")
          boolean spareLateWaves) {}

  /** Caps without these labels have an electrode this near to their places. */
  private static final double NEAR_DEGREES = 20;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    Components components = IcaStep.found(context);
    if (components.size() == 0) {
      context.note("There were no components, so this was skipped.");
      return input;
    }
    Montage montage = components.montage();
    int[] forehead = near(montage, "Fp1", "Fp2");
    int[] temples = near(montage, "F7", "F8");
    warnOfMissingElectrodes(forehead, temples, settings, context);
    List<Activity.Timing> timings = Activity.timings(input, components, context);
    double[] slopes =
        settings.rules().contains(Rule.MUSCLE)
            ? Activity.slopes(input, components, context)
            : new double[components.size()];
    Optional<Neighbours> neighbours =
        Neighbours.of(montage).filter(any -> settings.smoothness() > 0);
    if (neighbours.isPresent() && settings.rules().contains(Rule.ELECTRODE)) {
      context.note(
          "Electrode noise was recognised by a pattern that neighbours do not share, in place of"
              + " TESA's z-score.");
    }
    Map<Integer, String> artifacts = new TreeMap<>(components.artifacts());
    Map<Integer, String> reasons = new TreeMap<>();
    for (int k = 0; k < components.size(); k++) {
      double[] z = zScores(components.patterns()[k]);
      for (Rule rule : Rule.values()) {
        Optional<String> reason =
            reason(
                rule,
                new Features(z, forehead, temples, timings.get(k), slopes[k], neighbours),
                settings);
        if (reason.isPresent() && settings.rules().contains(rule)) {
          boolean isSpared =
              rule == Rule.TWITCH
                  && settings.spareLateWaves()
                  && isLateTwitch(timings.get(k), settings);
          reasons.put(
              k,
              (reasons.getOrDefault(k, "")
                      + (isSpared
                          ? " Spared for its late waves, though "
                          : " The rule for " + rule.words + " holds: ")
                      + reason.get()
                      + ".")
                  .strip());
          if (!isSpared) {
            artifacts.putIfAbsent(k, rule.words);
          }
        }
      }
      reasons.putIfAbsent(k, "No rule for an artifact holds.");
    }
    if (settings.rules().contains(Rule.TWITCH)) {
      reportLateWaves(timings, artifacts, settings, context);
    }
    context.attach(components.withArtifacts(artifacts).withReasons(reasons));
    return input;
  }

  /** What the rules look at in one component. */
  private record Features(
      double[] z,
      int[] forehead,
      int[] temples,
      Activity.Timing timing,
      double slope,
      Optional<Neighbours> neighbours) {}

  /** Empty unless the rule holds. */
  private static Optional<String> reason(Rule rule, Features own, Settings settings) {
    double[] z = own.z;
    int[] temples = own.temples;
    return switch (rule) {
      case TWITCH ->
          atLeast(
              own.timing.twitchRatio(),
              settings.twitchRatio(),
              "its mean at 11–30 ms, over that in the whole trial,");
      case BLINK ->
          atLeast(
              Math.abs(
                  Arrays.stream(own.forehead).mapToDouble(c -> z[c]).average().orElse(Double.NaN)),
              settings.blinkZ(),
              "its map's z-score at Fp1 and Fp2");
      case GAZE ->
          atLeast(
              temples.length == 2 && z[temples[0]] * z[temples[1]] < 0
                  ? Math.min(Math.abs(z[temples[0]]), Math.abs(z[temples[1]]))
                  : Double.NaN,
              settings.gazeZ(),
              "the smaller of its opposite z-scores at F7 and F8");
      case MUSCLE -> atLeast(own.slope, settings.muscleSlope(), "its spectrum's slope at 7–70 Hz");
      case ELECTRODE ->
          own.neighbours.isPresent()
              ? Optional.of(own.neighbours.get().smoothness(z))
                  .filter(value -> value < settings.smoothness())
                  .map(
                      value ->
                          "its map's smoothness is "
                              + Numbers.brief(value)
                              + ", below "
                              + Numbers.brief(settings.smoothness()))
              : atLeast(
                  Arrays.stream(z).map(Math::abs).max().orElse(0),
                  settings.electrodeZ(),
                  "its map's largest z-score");
    };
  }

  private static Optional<String> atLeast(double value, double limit, String what) {
    return value >= limit
        ? Optional.of(
            what + " is " + Numbers.brief(value) + ", with a limit of " + Numbers.brief(limit))
        : Optional.empty();
  }

  private static void warnOfMissingElectrodes(
      int[] forehead, int[] temples, Settings settings, Context context) {
    if (settings.rules().contains(Rule.BLINK) && forehead.length == 0) {
      context.report(
          FindingCode.STEP_SKIPPED.of(
              "No good electrode lies near Fp1 or Fp2, so blinks cannot be recognised."));
    }
    if (settings.rules().contains(Rule.GAZE) && temples.length < 2) {
      context.report(
          FindingCode.STEP_SKIPPED.of(
              "No good electrodes lie near both F7 and F8, so eye movements cannot be"
                  + " recognised."));
    }
  }

  /**
   * The ratio compares 11–30 ms with a trial that is mostly silent, so a source that gives both a
   * P30 and an N100 passes it too.
   */
  private static boolean isLateTwitch(Activity.Timing timing, Settings settings) {
    return timing.twitchRatio() >= settings.twitchRatio() && timing.lateRatio() > 1;
  }

  private static void reportLateWaves(
      List<Activity.Timing> timings,
      Map<Integer, String> artifacts,
      Settings settings,
      Context context) {
    List<Integer> late =
        IntStream.range(0, timings.size())
            .filter(k -> isLateTwitch(timings.get(k), settings))
            .filter(k -> artifacts.getOrDefault(k, Rule.TWITCH.words).equals(Rule.TWITCH.words))
            .mapToObj(k -> k + 1)
            .toList();
    if (late.isEmpty()) {
      return;
    }
    if (settings.spareLateWaves()) {
      context.note("This spared " + Words.list("component", late) + ".");
    } else {
      context.report(
          FindingCode.RESPONSE_REMOVED
              .of(
                  "The rule for twitches took "
                      + Words.list("component", late)
                      + ", larger at 60–300 ms than at 11–30 ms, so late waves such as N100 may be"
                      + " too small. Try --set rules.spareLateWaves=true.")
              .between(60, 300));
    }
  }

  private static double[] zScores(double[] pattern) {
    double mean = Vectors.mean(pattern, 0, pattern.length);
    double[] z = Arrays.stream(pattern).map(value -> value - mean).toArray();
    Vectors.scale(z, Math.sqrt(z.length - 1.0) / Vectors.norm(z));
    return z;
  }

  private static int[] near(Montage montage, String... labels) {
    return Stream.of(labels)
        .flatMapToInt(label -> montage.findNear(label, NEAR_DEGREES).stream())
        .toArray();
  }

  @Override
  public String describe(Settings settings) {
    return "Components were classified by TESA's rules for "
        + (settings.rules().isEmpty()
            ? "nothing"
            : Words.list(settings.rules().stream().map(rule -> rule.words).toList()))
        + "."
        + (settings.rules().contains(Rule.TWITCH)
            ? " The twitch's window began after the bridge"
                + (settings.spareLateWaves()
                    ? ", and unlike in TESA and AARATEP a component that was larger at 60 to 300 ms"
                        + " was no twitch."
                    : ".")
            : "");
  }

  @Override
  public List<Citation> citations() {
    return List.of(Sources.TESA);
  }
}
