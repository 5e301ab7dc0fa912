package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.RemovedArtifact;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/**
 * Fits the joint model to the average, and subtracts from each trial the decay and the twitch at
 * the size that they have in it.
 */
public final class DecayAndTwitchStep implements Step<Epochs, DecayAndTwitchStep.Settings> {
  /** The samples up to where the result holds are bridged. */
  public record Settings(
      @Setting(
              label = "Start",
              unit = "ms",
              initial = "2",
              min = 0,
              help =
                  "Where the fit starts, which should be after most of the amplifier's ringing;"
                      + " later on channels that are still clipped.")
          double startMs,
      @Setting(
              label = "Data from",
              unit = "ms",
              initial = "14",
              min = 0,
              help =
                  "Ringing and the burst of a twitch are bridged, but no longer than this. A few"
                      + " channels that clip for longer are marked bad.")
          double latestMs) {}

  /** A smaller burst may be the brain's, and stays. */
  private static final double TWITCH_UV = 40;

  private static final double TWITCH_FROM_MS = 3;

  /** From this size on, the bins are too coarse for what they hold. */
  private static final double BURST_UV = 60;

  private static final double RINGING_UV = 5;
  private static final double DECAY_UV = 0.5;

  @Override
  public Data apply(Epochs given, Settings settings, Context context) {
    Epochs input = withoutLateChannels(given, settings, context);
    return ConditionFits.apply(input, context, (trials, own) -> clean(trials, settings, own));
  }

  private static Epochs clean(Epochs input, Settings settings, Context context) {
    int[] good = input.montage().goodEeg();
    Evoked before = input.average(context.isolated());
    Signals signals =
        Signals.of(
                new DecayInput(before.pick(good)),
                settings.startMs(),
                fraction -> context.advance(0))
            .orElseThrow(
                () ->
                    new InputException(
                        "No good EEG channel has data after its clipping. Check the amplifier's"
                            + " range."));
    JointFit fit = new JointFit(signals, context);
    Bins bins = signals.bins();
    double[][] twitch = fit.twitch();
    boolean hasTwitch = largest(twitch, bins.where(ms -> ms > TWITCH_FROM_MS)) > TWITCH_UV;
    double[][] decays = Arrays.stream(fit.decay()).map(fit::trace).toArray(double[][]::new);
    double[][] tails =
        Arrays.stream(twitch)
            .map(wave -> hasTwitch ? bins.trace(wave) : new double[input.times().count()])
            .toArray(double[][]::new);
    int[] firstValid = new int[input.montage().size()];
    int common = validFrom(fit, twitch, input.times().from(settings.latestMs()));
    IntStream.range(0, good.length)
        .forEach(
            c ->
                firstValid[good[c]] =
                    Math.max(
                        common,
                        signals.firstBins()[c] < bins.count()
                            ? bins.from(signals.firstBins()[c])
                            : input.times().count() - 1));
    double[][] artifact = Algebra.sum(decays, 1, tails);
    Epochs cleaned = subtract(input.withFirstValid(firstValid), artifact, fit, hasTwitch, context);
    Evoked frame = before.withoutTrials().withFirstValid(firstValid);
    double[][] deviations = fit.artifactUncertainty();
    context.attach(
        new DecayRemoval(
            "joint",
            before.withoutTrials(),
            spread(artifact, frame),
            Optional.of(spread(deviations, frame))));
    tell(fit, decays, input.times(), context);
    if (hasTwitch) {
      context.attach(new RemovedArtifact(RemovedArtifact.Kind.TWITCH, spread(tails, frame)));
      tellOfTwitch(twitch, bins, input.montage().pick(good), context);
    }
    context.note(
        "The samples up to "
            + Numbers.format(input.times().timeMs(common), 1)
            + " ms were bridged by a line.");
    return cleaned;
  }

  /** Takes the mean artifact from each trial, and what that trial has more or less of it. */
  private static Epochs subtract(
      Epochs marked, double[][] artifact, JointFit fit, boolean hasTwitch, Context context) {
    int[] good = marked.montage().goodEeg();
    Bins bins = fit.signals.bins();
    double[][] varying = Arrays.stream(fit.localDecay()).map(fit::trace).toArray(double[][]::new);
    double[][] gains = fit.gains().orElse(new double[good.length][marked.size()]);
    Twitches twitches = hasTwitch ? fit.twitches() : Twitches.NONE;
    List<double[][]> waves =
        twitches.waves().stream()
            .map(wave -> Arrays.stream(wave).map(bins::trace).toArray(double[][]::new))
            .toList();

    int lead = Math.max(1, marked.times().from(-2));

    return marked.compute(
        context,
        k -> {
          double[][] trial = marked.trial(k);
          for (int c = 0; c < good.length; c++) {
            double[] trace = trial[good[c]];
            Vectors.addScaled(trace, -1, artifact[c]);

            Vectors.addScaled(trace, -gains[c][k], varying[c]);
            for (int j = 0; j < waves.size(); j++) {
              Vectors.addScaled(trace, -twitches.scores()[j][k], waves.get(j)[c]);
            }
            Smoothing.bridge(trace, lead, marked.firstValid(good[c]));
          }
          return trial;
        });
  }

  /** Under the average reference, one channel without data would cost all the others theirs. */
  private static Epochs withoutLateChannels(Epochs input, Settings settings, Context context) {
    int[] good = input.montage().goodEeg();
    int[] late =
        Arrays.stream(good)
            .filter(c -> input.firstValid(c) > input.times().from(settings.latestMs()))
            .toArray();
    if (late.length == 0 || 4 * late.length > good.length) {
      return input;
    }
    Montage montage = input.montage();
    for (int c : late) {
      montage =
          montage.with(
              c,
              montage
                  .get(c)
                  .withFault(
                      "clips until "
                          + Numbers.format(input.times().timeMs(input.firstValid(c)), 0)
                          + " ms"));
    }
    List<String> names = montage.pick(late).names();
    context.report(
        FindingCode.CHANNELS_LEFT_OUT
            .of("Marked " + Words.list("channel", names) + " bad, for clipping into the response.")
            .onChannels(names));
    return input.withMontage(montage);
  }

  /** The sample after the last bin that still rings or holds a burst. */
  private static int validFrom(JointFit fit, double[][] twitch, int latest) {
    Bins bins = fit.signals.bins();
    double[][] ringing = fit.ringing();
    int first = fit.signals.start();
    for (int bin = fit.signals.firstBin(); bin < bins.count() && bins.from(bin) < latest; bin++) {
      int[] one = {bin};
      first =
          largest(twitch, one) > BURST_UV || largest(ringing, one) > RINGING_UV
              ? Math.min(latest, bins.to(bin))
              : first;
    }
    return first;
  }

  private static double largest(double[][] binned, int[] bins) {
    return Arrays.stream(Algebra.columns(binned, bins))
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  /** Traces of the good channels as an average of all channels, zero where they hold no data. */
  private static Evoked spread(double[][] traces, Evoked frame) {
    int[] good = frame.montage().goodEeg();
    double[][] all = new double[frame.montage().size()][frame.times().count()];
    for (int c = 0; c < good.length; c++) {
      int first = frame.firstValid(good[c]);
      System.arraycopy(traces[c], first, all[good[c]], first, traces[c].length - first);
    }
    return frame.withSamples(all);
  }

  private static void tell(JointFit fit, double[][] decays, TimeAxis times, Context context) {
    double[] sizes =
        Arrays.stream(decays)
            .mapToDouble(decay -> Vectors.rms(decay, times.from(15), times.to(80)))
            .toArray();
    double rmsUv = Vectors.rms(sizes, 0, sizes.length);
    if (rmsUv > DECAY_UV) {
      say(
          FindingCode.ARTIFACT_REMOVED.of(
              "A decay of "
                  + Numbers.format(rmsUv, 1)
                  + " µV RMS at 15–80 ms was removed"
                  + (fit.usedVariation()
                      ? ", with the help of its variation between trials."
                      : ".")),
          context);
    }
  }

  private static void tellOfTwitch(double[][] twitch, Bins bins, Montage montage, Context context) {
    int[] after = bins.where(ms -> ms > TWITCH_FROM_MS);
    double twitchUv = largest(twitch, after);
    List<String> names =
        IntStream.range(0, montage.size())
            .filter(c -> largest(new double[][] {twitch[c]}, after) > twitchUv / 2)
            .mapToObj(c -> montage.get(c).name())
            .toList();
    say(
        FindingCode.ARTIFACT_REMOVED
            .of(
                "A twitch of up to "
                    + Numbers.format(twitchUv, 0)
                    + " µV was removed, largest on "
                    + Words.list(names)
                    + ".")
            .onChannels(names),
        context);
  }

  private static void say(Finding finding, Context context) {
    context.note(finding.message());
    context.report(finding);
  }

  @Override
  public String describe(Settings settings) {
    return new JointModel().describe(new JointModel.Settings(settings.startMs()))
        + " The decay and any twitch were subtracted from each trial, scaled to their size in it.";
  }
}
