package org.pulsebench.mapper.peak;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Citations;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Mapper;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Vectors;

/**
 * Scores each channel by its mean round the second peak. The paper first removes that mean, which
 * leaves the largest value at the window's edge with the wrong sign.
 */
public final class PeakMapper implements Mapper<PeakMapper.Settings> {
  /** The paper takes the second peak's time from the true labels; here it is found in the data. */
  public record Settings(
      @Setting(
              label = "Half-width",
              unit = "ms",
              initial = "5",
              min = 0,
              help = "The window reaches this far to each side of the second peak.")
          double halfWidthMs,
      @Setting(
              label = "N20 from",
              unit = "ms",
              initial = "auto",
              min = 0,
              help =
                  "The earliest first peak for this mapper alone. Automatic, or the value for"
                      + " adults, follows the step n20.")
          Optional<Double> firstFromMs,
      @Setting(
              label = "N20 to",
              unit = "ms",
              initial = "auto",
              min = 0,
              help =
                  "The latest first peak for this mapper alone. Automatic, or the value for adults,"
                      + " follows the step n20.")
          Optional<Double> firstToMs,
      @Setting(
              label = "Second peak to",
              unit = "ms",
              initial = "auto",
              min = 0,
              help =
                  "The latest second peak for this mapper alone. Automatic, or the value for"
                      + " adults, follows the step n20.")
          Optional<Double> lastMs,
      @Setting(
              label = "Balance",
              initial = "true",
              help =
                  "Refers the traces to the mean of the field's two poles first. The paper keeps"
                      + " the common average.")
          boolean balance) {}

  @Override
  public double[] map(Evoked response, Settings settings, Context context) {
    TimeAxis times = response.times();
    SsepPeaks.Range range = SsepPeaks.Range.of(context);
    SsepPeaks peaks =
        SsepPeaks.of(
            response,
            own(settings.firstFromMs(), SsepPeaks.Range.ADULT_FROM_MS).orElse(range.firstFromMs()),
            own(settings.firstToMs(), SsepPeaks.Range.ADULT_TO_MS).orElse(range.firstToMs()),
            own(settings.lastMs(), SsepPeaks.Range.ADULT_TO_MS + SsepPeaks.Range.SECOND_WITHIN_MS)
                .orElse(range.lastMs()));
    double secondMs = times.timeMs(peaks.second());
    int from = times.from(secondMs - settings.halfWidthMs());
    int to = times.to(secondMs + settings.halfWidthMs());
    double[] scores =
        Arrays.stream((settings.balance() ? peaks.balanced(response) : response).samples())
            .mapToDouble(trace -> Vectors.mean(trace, from, to))
            .toArray();
    Vectors.scale(scores, 1 / Arrays.stream(scores).map(Math::abs).max().orElse(1));
    return scores;
  }

  /**
   * Stored pipelines have the adults' range written out, which must not hold this mapper back when
   * the job's range moves.
   */
  private static Optional<Double> own(Optional<Double> givenMs, int adultMs) {
    return givenMs.filter(ms -> ms != adultMs);
  }

  @Override
  public String describe(Settings settings) {
    return "Peak detection took N20 as the largest local maximum of the field's power in its range"
        + own(settings.firstFromMs(), SsepPeaks.Range.ADULT_FROM_MS)
            .map(ms -> ", here from " + Numbers.brief(ms) + " ms")
            .orElse("")
        + own(settings.firstToMs(), SsepPeaks.Range.ADULT_TO_MS)
            .map(ms -> ", here up to " + Numbers.brief(ms) + " ms")
            .orElse("")
        + ", and the second peak as the later map most opposed to it; channels with a positive"
        + " mean within ±"
        + Numbers.brief(settings.halfWidthMs())
        + " ms of that"
        + (settings.balance() ? ", against the mean of the field's two poles," : "")
        + " were posterior.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Citations.SCHREINER_2024);
  }
}
