package org.pulsebench.mapper.peak;

import java.util.Arrays;
import java.util.List;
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
              initial = "17",
              min = 0,
              help = "The earliest time of the first peak.")
          double firstFromMs,
      @Setting(
              label = "N20 to",
              unit = "ms",
              initial = "26",
              min = 0,
              help = "The latest time of the first peak.")
          double firstToMs,
      @Setting(
              label = "Second peak to",
              unit = "ms",
              initial = "50",
              min = 0,
              help = "The latest time of the second peak.")
          double lastMs,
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
    SsepPeaks peaks =
        SsepPeaks.of(response, settings.firstFromMs(), settings.firstToMs(), settings.lastMs());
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

  @Override
  public String describe(Settings settings) {
    return "Peak detection took N20 as the largest local maximum of the field's power at "
        + Numbers.brief(settings.firstFromMs())
        + "–"
        + Numbers.brief(settings.firstToMs())
        + " ms, and the second peak as the later map most opposed to it; channels with a positive"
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
