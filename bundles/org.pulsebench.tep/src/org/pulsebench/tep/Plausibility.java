package org.pulsebench.tep;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Warns of results that no brain gives, since a cleaned waveform looks trustworthy whatever is in
 * it.
 */
final class Plausibility {
  /** Evoked potentials stay well below these; muscles and leftover decay do not. */
  private static final double BURST_UV = 100;

  private static final double SUSTAINED_UV = 40;

  /**
   * An amplifier rings for this long in any recording. Whether that bends a fit is for the
   * cross-check to say.
   */
  private static final double RINGING_MS = 6;

  private Plausibility() {}

  static void check(Tep tep, Context context) {
    checkAmplitudes(tep, context);
    checkLosses(tep, context);
  }

  private static void checkLosses(Tep tep, Context context) {
    TrialLog log = tep.evoked().trialLog();
    Set<Integer> lost = new TreeSet<>(tep.rejected().keySet());
    lost.removeAll(tep.earlierPulses());
    int trials = lost.size() + log.accepted().size();
    if (4 * lost.size() > trials
        && context.findings().stream().noneMatch(FindingCode.MANY_TRIALS_REJECTED::marks)) {
      context.report(
          FindingCode.MANY_TRIALS_REJECTED
              .of(
                  lost.size()
                      + " of "
                      + Words.count(trials, "trial")
                      + " were rejected. The notes give the reasons.")
              .inTrials(lost));
    }
    List<String> bad = tep.badChannels().stream().map(Channel::name).toList();
    if (9 * bad.size() > tep.evoked().montage().goodEeg().length) {
      context.report(
          FindingCode.MANY_BAD_CHANNELS
              .of(
                  bad.size()
                      + " of "
                      + Words.count(tep.evoked().montage().size(), "EEG channel")
                      + (bad.size() == 1 ? " is" : " are")
                      + " bad, so maps and any average reference rest on the others. The notes give"
                      + " the reasons.")
              .onChannels(bad));
    }
  }

  private static void checkAmplitudes(Tep tep, Context context) {
    Evoked evoked = tep.evoked();
    TimeAxis times = evoked.times();
    int early = times.from(tep.measures().settings().earlyFromMs());
    List<String> bursting = new ArrayList<>();
    List<String> large = new ArrayList<>();
    for (int channel : evoked.montage().goodEeg()) {
      double[] trace = evoked.trace(channel);
      String name = evoked.montage().get(channel).name();
      if (!Double.isFinite(Vectors.norm(trace))) {
        throw new InputException(
            tep.source()
                + ": channel "
                + name
                + " has missing samples. Put the step \"screen\" after \"epoch\" in the pipeline.");
      }
      if (IntStream.range(Math.max(evoked.firstValid(channel), times.from(RINGING_MS)), early)
          .anyMatch(i -> Math.abs(trace[i]) > BURST_UV)) {
        bursting.add(name);
      }
      Measures.Trace measured = tep.measures().ofChannels().get(channel);
      if (measured.earlyRmsUv() > SUSTAINED_UV || measured.lateRmsUv() > SUSTAINED_UV) {
        large.add(name);
      }
    }
    if (!bursting.isEmpty()) {
      context.report(
          FindingCode.EARLY_ARTIFACT
              .of(
                  "More than "
                      + Numbers.brief(BURST_UV)
                      + " µV remains before "
                      + Numbers.brief(tep.measures().settings().earlyFromMs())
                      + " ms on "
                      + Words.count(bursting.size(), "channel")
                      + (bursting.size() <= 12 ? " (" + Words.list(bursting) + ")" : "")
                      + ". That is muscle activity or artifact, and it can bend a decay fit into"
                      + " false peaks for tens of ms after it.")
              .onChannels(bursting)
              .between(0, tep.measures().settings().earlyFromMs()));
    }
    if (!large.isEmpty()) {
      context.report(
          FindingCode.TOO_LARGE
              .of(
                  "The result exceeds "
                      + Numbers.brief(SUSTAINED_UV)
                      + " µV RMS on "
                      + Words.list(large)
                      + ", which is too large for a brain response. Do not interpret "
                      + (large.size() == 1 ? "it." : "these channels."))
              .onChannels(large));
    }
  }
}
