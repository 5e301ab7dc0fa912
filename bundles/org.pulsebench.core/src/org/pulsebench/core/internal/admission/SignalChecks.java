package org.pulsebench.core.internal.admission;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Excerpts;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Tests whether what a file of any format calls EEG can be EEG. */
public final class SignalChecks {
  /** No recording stays within the first, and no average within the second. */
  private static final double TINY_UV = 0.2;

  private static final double TINY_AVERAGE_UV = 0.02;

  /** Nor is the usual sample this far from its level, even on the cortex. */
  private static final double HUGE_UV = 1000;

  /** A loose electrode is some tens of times as large as the others; a wrong prefix a thousand. */
  private static final double ODD_RATIO = 400;

  private static final int FEWEST_SAMPLES = 50;
  private static final int FEWEST_CHANNELS = 4;

  private SignalChecks() {}

  /**
   * Returns the recording with its counters typed as such, and doubts the unit of the rest.
   *
   * @param remedy a sentence that says how to give the unit
   */
  public static Recording apply(Recording recording, String remedy, Context context) {
    if (recording.montage().goodEeg().length == 0) {
      return recording;
    }
    // While a recording grows, its verdict stands until it is twice as long.
    Verdict verdict =
        Carryover.keep(
            context,
            List.of(recording.montage(), Long.highestOneBit(recording.sampleCount())),
            Verdict.class,
            () -> judge(recording, remedy, context.isolated()));
    verdict.findings().forEach(context::report);
    return recording.withMontage(verdict.montage());
  }

  private record Verdict(Montage montage, List<Finding> findings) {}

  private static Verdict judge(Recording recording, String remedy, Context context) {
    Excerpts excerpts = Excerpts.of(recording);
    Montage montage = withCounters(recording.montage(), excerpts, context);
    int[] eeg = montage.goodEeg();
    double[][] traces = Arrays.stream(eeg).mapToObj(excerpts::deviations).toArray(double[][]::new);
    boolean average = recording.trialTimes().isPresent() && recording.trialCount() == 1;
    double largest =
        Arrays.stream(traces)
            .mapToDouble(trace -> Excerpts.size(trace, 1))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double usual = across(traces, 0.5);
    double high = across(traces, 0.95);
    boolean judged = recording.sampleCount() >= FEWEST_SAMPLES;
    // A simulated response without background is tiny between its waves.
    if (largest > 0 && largest < TINY_AVERAGE_UV
        || judged && !average && high < TINY_UV && 100 * usual > high) {
      doubt(
          "The EEG",
          usual,
          "far too small: the values are probably " + (usual < 1e-4 ? "volts" : "millivolts"),
          remedy,
          context,
          List.of());
    } else if (judged && usual > HUGE_UV && across(withoutCommon(traces), 0.5) > HUGE_UV) {
      doubt(
          "The EEG",
          usual,
          "far too large: the values may be in another unit, or an amplifier's counts",
          remedy,
          context,
          List.of());
    } else if (judged && !average && eeg.length >= FEWEST_CHANNELS) {
      doubtChannels(montage.pick(eeg), traces, usual, context);
    }
    return new Verdict(montage, context.findings());
  }

  private static void doubtChannels(Montage eeg, double[][] traces, double usual, Context context) {
    for (int k = 0; k < traces.length; k++) {
      double own = Excerpts.size(traces[k], 0.5);
      if (own > HUGE_UV && own > ODD_RATIO * usual
          || own > 0 && usual > TINY_UV && own < Math.min(TINY_UV, usual / ODD_RATIO)) {
        String name = eeg.get(k).name();
        doubt(
            "Channel " + name,
            own,
            "unlike the "
                + Numbers.brief(usual)
                + " µV of the others: it may have another unit, or be faulty",
            "If it is not EEG, give --set channels.notEeg=NAME; else channels.bad.",
            context,
            List.of(name));
      }
    }
  }

  private static void doubt(
      String what,
      double sizeUv,
      String verdict,
      String remedy,
      Context context,
      List<String> channels) {
    context.report(
        FindingCode.UNIT_UNCERTAIN
            .of(
                what
                    + " typically varies by "
                    + new BigDecimal(sizeUv).round(new MathContext(2)).toPlainString()
                    + " µV, which is "
                    + verdict
                    + ". "
                    + remedy)
            .onChannels(channels));
  }

  /** The median over the channels of a quantile of each one's size. */
  private static double across(double[][] traces, double fraction) {
    return Excerpts.size(
        Arrays.stream(traces).mapToDouble(trace -> Excerpts.size(trace, fraction)).toArray(), 0.5);
  }

  /**
   * An amplifier that leaves the reference to the user, as BioSemi's does, may share mV of mains.
   */
  private static double[][] withoutCommon(double[][] traces) {
    double[][] own = Vectors.copy(traces);
    for (int i = 0; i < traces[0].length && traces.length >= FEWEST_CHANNELS; i++) {
      int at = i;
      double common =
          Arrays.stream(traces)
              .mapToDouble(trace -> trace[at])
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      Arrays.stream(own).forEach(trace -> trace[at] -= common);
    }
    return own;
  }

  /** Counters that their names do not give away. */
  private static Montage withCounters(Montage montage, Excerpts excerpts, Context context) {
    int[] counters =
        Arrays.stream(montage.goodEeg())
            .filter(c -> montage.get(c).position().isEmpty() && counts(excerpts, c))
            .toArray();
    if (counters.length == 0 || 2 * counters.length > montage.eeg().length) {
      return montage;
    }
    Montage typed = montage;
    for (int c : counters) {
      typed = typed.with(c, montage.get(c).withType(ChannelType.MISC));
    }
    List<String> names = montage.pick(counters).names();
    context.report(
        FindingCode.INPUT_INTERPRETED
            .of(
                "The values of "
                    + Words.list("channel", names)
                    + " rise in equal steps, as a counter's do, and were not taken for EEG.")
            .onChannels(names));
    return typed;
  }

  private static boolean counts(Excerpts excerpts, int channel) {
    for (double[][] piece : excerpts.pieces()) {
      double[] trace = piece[channel];
      double[] steps =
          IntStream.range(1, trace.length).mapToDouble(i -> trace[i] - trace[i - 1]).toArray();
      if (trace.length < FEWEST_SAMPLES
          || Arrays.stream(steps).filter(step -> step > 0).count() < 0.9 * steps.length) {
        return false;
      }
      double usual = Vectors.median(steps);
      if (Arrays.stream(steps).filter(step -> Math.abs(step - usual) < 1e-3 * usual).count()
          < 0.9 * steps.length) {
        return false;
      }
    }
    return true;
  }
}
