package org.pulsebench.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Citations;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Measurement;
import org.pulsebench.report.Palette;
import org.pulsebench.signal.Vectors;

/**
 * Measures the artifact itself, so it stands before the step that removes it. It changes no sample.
 */
public final class ArtifactShapeStep implements Step<Epochs, ArtifactShapeStep.Settings> {
  /** The defaults are those of Freche et al. */
  public record Settings(
      @Setting(
              label = "Traces from",
              unit = "ms",
              initial = "-1",
              max = 0,
              help = "The start of the traces that are written.")
          double fromMs,
      @Setting(label = "Traces to", unit = "ms", initial = "30", min = 1, help = "Their end.")
          double toMs,
      @Setting(
              label = "End of the pulse",
              unit = "ms",
              initial = "1.2",
              min = 0,
              help = "The time from which a trace shows the decay.")
          double pulseEndMs,
      @Setting(
              label = "Cut-off",
              unit = "µV",
              initial = "1500",
              min = 1,
              help =
                  "A decay is fitted from where it falls below this. One that starts below it is"
                      + " left out.")
          double cutoffUv,
      @Setting(
              label = "Same sign until",
              unit = "ms",
              initial = "6",
              min = 0,
              help = "A decay that changes its sign earlier is left out.")
          double sameSignMs,
      @Setting(
              label = "Length of the fit",
              unit = "ms",
              initial = "24.2",
              min = 1,
              help = "How much of each decay is fitted.")
          double fitMs) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    TimeAxis times = input.times();
    int[] channels = input.montage().goodEeg();
    if (input.size() == 0 || channels.length == 0) {
      return input;
    }
    double[][] mean = new double[channels.length][times.count()];
    for (int trial = 0; trial < input.size(); trial++) {
      double[][] samples = input.trial(trial);
      for (int k = 0; k < channels.length; k++) {
        Vectors.addScaled(mean[k], 1.0 / input.size(), samples[channels[k]]);
      }
      context.advance((double) trial / input.size());
    }
    context.attach(traces(mean, input.montage().pick(channels).names(), times, settings));
    List<List<Object>> rows = new ArrayList<>();
    for (int k = 0; k < channels.length; k++) {
      String name = input.montage().get(channels[k]).name();
      DecayShape.of(mean[k], times, input.firstValid(channels[k]), settings)
          .ifPresent(
              fit -> {
                rows.add(List.of(name, "power law", fit.startMs(), fit.powerLaw()));
                rows.add(List.of(name, "exponential", fit.startMs(), fit.exponential()));
              });
    }
    context.attach(
        new Measurement(
            "artifact-fits",
            "Shape of the decay",
            List.of("channel", "model", "start_ms", "r2"),
            rows,
            Map.of("artifact_fitted_channels", rows.size() / 2.0),
            List.of(),
            "Of "
                + Words.count(channels.length, "channel")
                + ", "
                + rows.size() / 2
                + " had a decay above "
                + Numbers.brief(settings.cutoffUv())
                + " µV that kept its sign. Each was fitted by a power law and by an exponential."));
    return input;
  }

  private static Measurement traces(
      double[][] mean, List<String> names, TimeAxis times, Settings settings) {
    int from = times.from(settings.fromMs());
    int to = times.to(settings.toMs());
    List<List<Object>> rows = new ArrayList<>();
    double[] squares = new double[times.count()];
    for (int k = 0; k < mean.length; k++) {
      for (int i = from; i < to; i++) {
        rows.add(List.of(names.get(k), times.timeMs(i), mean[k][i], Math.abs(mean[k][i])));
        squares[i] += mean[k][i] * mean[k][i] / mean.length;
      }
    }
    int peak = Vectors.argMax(squares, from, to);
    LinePlot plot =
        new LinePlot(
            "Before its removal",
            Axis.of("Time from the pulse (ms)", settings.fromMs(), settings.toMs()),
            Axis.around(
                "Amplitude (µV)",
                Arrays.stream(mean)
                    .flatMapToDouble(
                        trace ->
                            Arrays.stream(
                                trace, Math.min(to, times.from(settings.pulseEndMs())), to))));
    IntStream.range(0, mean.length)
        .forEach(
            k ->
                plot.line(
                    names.get(k),
                    times.timesMs(),
                    mean[k],
                    new Canvas.Pen(Palette.INK, 0.8, 0.5, false)));
    return new Measurement(
        "artifact-traces",
        "The artifact",
        List.of("channel", "time_ms", "amplitude_uv", "size_uv"),
        rows,
        new TreeMap<>(
            Map.of(
                "artifact_settled_ms",
                settledMs(
                    Arrays.stream(squares).map(Math::sqrt).toArray(),
                    times,
                    from,
                    to,
                    settings.cutoffUv()),
                "artifact_peak_uv",
                Math.sqrt(squares[peak]))),
        List.of(plot),
        "Each channel's mean over the trials. The pulse runs off the scale.");
  }

  /**
   * When the RMS over channels last falls below the cut-off, between two samples; NaN if it does
   * not within the range.
   */
  static double settledMs(double[] rmsUv, TimeAxis times, int from, int to, double cutoffUv) {
    int last = IntStream.range(from, to).filter(i -> rmsUv[i] >= cutoffUv).max().orElse(to - 1);
    return last >= to - 1
        ? Double.NaN
        : times.timeMs(last)
            + times.stepMs() * (rmsUv[last] - cutoffUv) / (rmsUv[last] - rmsUv[last + 1]);
  }

  @Override
  public String describe(Settings settings) {
    return "Before the artifact was removed, each channel's mean decay was fitted by a/(t + b)² and"
        + " by c·exp(−dt), for "
        + Numbers.brief(settings.fitMs())
        + " ms from where it fell below "
        + Numbers.brief(settings.cutoffUv())
        + " µV, if it exceeded that at "
        + Numbers.brief(settings.pulseEndMs())
        + " ms and kept its sign until "
        + Numbers.brief(settings.sameSignMs())
        + " ms.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Citations.FRECHE_2018);
  }
}
