package org.pulsebench.tep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Measures an average, and leaves it as it is. */
public final class MeasureStep implements Measure<MeasureStep.Settings> {
  static final String PEAKS =
      "N15:10-22, P30:22-38, N45:38-52, P60:52-75, N100:75-140, P180:140-250";

  /** The early and late ranges are those of Gruenwald and of She, and include both ends. */
  public record Settings(
      @Setting(
              label = "Early from",
              unit = "ms",
              initial = "15",
              help = "The start of the early response.")
          double earlyFromMs,
      @Setting(
              label = "Early to",
              unit = "ms",
              initial = "80",
              help = "The end of the early response.")
          double earlyToMs,
      @Setting(
              label = "Late from",
              unit = "ms",
              initial = "80",
              help = "The start of the late response.")
          double lateFromMs,
      @Setting(
              label = "Late to",
              unit = "ms",
              initial = "350",
              help = "The end of the late response.")
          double lateToMs,
      @Setting(
              label = "Peaks",
              initial = PEAKS,
              help = "Each peak's name, which starts with its polarity, and its window in ms.")
          List<String> peaks,
      @Setting(
              label = "Site",
              help =
                  "The electrode or 10-05 place under the coil; if empty, it is estimated from the"
                      + " early response.")
          Optional<String> site,
      @Setting(label = "Subject", help = "For the tidy rows; if empty, the recording's name.")
          Optional<String> subject,
      @Setting(
              label = "Type column",
              initial = "type",
              help = "The column of the electrode file that has each electrode's kind.")
          String typeColumn,
      @Setting(
              label = "Check with",
              initial = TepPipelines.RECOMMENDED,
              help =
                  "The pipeline that cleans the same trials again, so that what this one left or"
                      + " removed wrongly becomes a doubt. With none, the check is left out.")
          String checkWith) {
    /** Checks the ranges. */
    public Settings {
      if (earlyFromMs >= earlyToMs || lateFromMs >= lateToMs) {
        throw new IllegalArgumentException(
            "The early and the late range must each start before they end.");
      }
      peaks.forEach(PeakWindow::parse);
    }

    List<PeakWindow> windows() {
      return peaks.stream().map(PeakWindow::parse).toList();
    }
  }

  @Override
  public Data apply(Evoked input, Settings settings, Context context) {
    if (input.montage().goodEeg().length == 0) {
      throw new InputException(
          "No EEG channel could be cleaned. See the warnings for the reasons.");
    }
    double lastMs = Math.max(settings.earlyToMs(), settings.lateToMs());
    if (input.times().position(lastMs) >= input.times().count()) {
      context.report(
          FindingCode.TRIALS_SHORTENED.of(
              "The trials end at "
                  + Numbers.brief(input.times().endMs())
                  + " ms, so an RMS that reaches beyond is NaN."));
    }
    Evoked eeg = input.pick(input.montage().eeg());
    String condition =
        context
            .latest(Conditions.class)
            .flatMap(
                all ->
                    input.trialLog().accepted().stream()
                        .findFirst()
                        .map(number -> all.byTrial().getOrDefault(number, "")))
            .orElse("");
    Measures measures =
        MovedPeaks.apply(
            Measures.of(eeg, settings),
            eeg,
            context.latest(Review.class).orElse(Review.NONE).peaks(),
            condition,
            context::report);
    tellOfLateStart(eeg, measures, context);
    context.attach(measures);
    return input;
  }

  private static void tellOfLateStart(Evoked eeg, Measures measures, Context context) {
    int from = eeg.times().from(measures.settings().earlyFromMs());
    int[] late =
        Arrays.stream(eeg.montage().goodEeg())
            .filter(
                c ->
                    eeg.firstValid(c) > from
                        && !Double.isNaN(measures.ofChannels().get(c).earlyRmsUv()))
            .toArray();
    if (late.length > 0) {
      List<String> names = eeg.montage().pick(late).names();
      boolean isAll = late.length == eeg.montage().goodEeg().length;
      String sentence =
          "The early RMS"
              + (isAll ? "" : " of " + Words.list(names))
              + " was taken from where the data start, at "
              + (Arrays.stream(late).map(eeg::firstValid).distinct().count() > 1 ? "up to " : "")
              + Numbers.brief(eeg.times().timeMs(eeg.firstValidOfAll(late)))
              + " ms, to "
              + Numbers.brief(measures.settings().earlyToMs())
              + " ms.";
      context.note(sentence);
      context.report(FindingCode.TRIALS_SHORTENED.of(sentence).onChannels(names));
    }
  }

  @Override
  public String describe(Settings settings) {
    return "The global mean field amplitude (GMFA) is the standard deviation across channels. The"
        + " ranges for the RMS were "
        + Numbers.brief(settings.earlyFromMs())
        + " to "
        + Numbers.brief(settings.earlyToMs())
        + " ms (early) and "
        + Numbers.brief(settings.lateFromMs())
        + " to "
        + Numbers.brief(settings.lateToMs())
        + " ms (late). Each peak is the largest local extreme in its window.";
  }
}
