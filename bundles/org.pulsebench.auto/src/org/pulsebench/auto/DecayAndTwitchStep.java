package org.pulsebench.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.RemovedArtifact;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.decay.joint.JointArtifact;
import org.pulsebench.decay.joint.JointModel;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/**
 * Fits the joint model to the average, and subtracts from each trial the decay and the twitch at
 * the size that they have in it.
 */
public final class DecayAndTwitchStep implements FittedStep<DecayAndTwitchStep.Settings> {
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

  private static final double DECAY_UV = 0.5;

  @Override
  public Fit fit(Epochs given, Settings settings, Context context) {
    Fit marking = ChannelFaults.marking(lateChannels(given, settings, context));
    Fit cleaning =
        ConditionFits.fit(
            marking.applyTo(given), context, (trials, own) -> fitTogether(trials, settings, own));
    return trials -> cleaning.applyTo(marking.applyTo(trials));
  }

  private static Removal fitTogether(Epochs input, Settings settings, Context context) {
    int[] good = input.montage().goodEeg();
    Evoked before = input.average(context.isolated());
    JointArtifact artifact =
        JointArtifact.fit(before.pick(good), settings.startMs(), context)
            .orElseThrow(
                () ->
                    new InputException(
                        "No good EEG channel has data after its clipping. Check the amplifier's"
                            + " range."));
    int[] firstValid = new int[input.montage().size()];
    int common = artifact.validFrom(input.times().from(settings.latestMs()));
    IntStream.range(0, good.length)
        .forEach(c -> firstValid[good[c]] = Math.max(common, artifact.fittedFrom(c)));
    Evoked frame = before.withoutTrials().withFirstValid(firstValid);
    context.attach(
        new DecayRemoval(
            "joint",
            before.withoutTrials(),
            spread(artifact.mean(), frame),
            Optional.of(spread(artifact.uncertainty(), frame))));
    tell(artifact, input.times(), context);
    if (artifact.twitch().isPresent()) {
      context.attach(
          new RemovedArtifact(RemovedArtifact.Kind.TWITCH, spread(artifact.twitch().get(), frame)));
      tellOfTwitch(artifact.twitchPeaksUv(), input.montage().pick(good), context);
    }
    context.note(
        "The samples up to "
            + Numbers.format(input.times().timeMs(common), 1)
            + " ms were bridged by a line.");
    List<Integer> numbers = input.trialLog().accepted();
    int lead = Math.max(1, input.times().from(-2));
    Arrays.setAll(firstValid, frame::firstValid);
    return new Removal(
        firstValid,
        (number, trial) -> {
          artifact.subtract(Collections.binarySearch(numbers, number), Rows.of(trial, good));
          for (int c : good) {
            Smoothing.bridge(trial[c], lead, firstValid[c]);
          }
        });
  }

  /** Under the average reference, one channel without data would cost all the others theirs. */
  private static Map<Integer, String> lateChannels(
      Epochs input, Settings settings, Context context) {
    int[] good = input.montage().goodEeg();
    int[] late =
        Arrays.stream(good)
            .filter(c -> input.firstValid(c) > input.times().from(settings.latestMs()))
            .toArray();
    if (late.length == 0 || 4 * late.length > good.length) {
      return Map.of();
    }
    Map<Integer, String> faults = new TreeMap<>();
    for (int c : late) {
      faults.put(
          c, "clips until " + Numbers.format(input.times().timeMs(input.firstValid(c)), 0) + " ms");
    }
    List<String> names = input.montage().pick(late).names();
    context.report(
        FindingCode.CHANNELS_LEFT_OUT
            .of("Marked " + Words.list("channel", names) + " bad, for clipping into the response.")
            .onChannels(names));
    return faults;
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

  private static void tell(JointArtifact fit, TimeAxis times, Context context) {
    double[] sizes =
        Arrays.stream(fit.decays())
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

  private static void tellOfTwitch(double[] peaksUv, Montage montage, Context context) {
    double twitchUv = peaksUv[Vectors.argMax(peaksUv, 0, peaksUv.length)];
    List<String> names =
        IntStream.range(0, montage.size())
            .filter(c -> peaksUv[c] > twitchUv / 2)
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
