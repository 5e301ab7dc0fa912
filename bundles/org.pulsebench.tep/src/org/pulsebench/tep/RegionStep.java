package org.pulsebench.tep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Measurement;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;

/** Measures the peaks and the mean amplitudes of a region's mean trace. */
public final class RegionStep implements Measure<RegionStep.Settings> {
  static final String ID = "region";

  /** A window's name starts with the polarity of its peak. */
  public record Settings(
      @Setting(
              label = "Region",
              help = "The channels whose mean is measured; by default all good ones.")
          List<String> roi,
      @Setting(
              label = "Windows",
              initial = MeasureStep.PEAKS,
              help = "Each window's name, which starts with its polarity, and its range in ms.")
          List<String> windows,
      @Setting(
              label = "Required",
              initial = "true",
              help =
                  "Whether a recording that lacks the region is refused. A study only notes that.")
          boolean required) {
    /** Checks the windows. */
    public Settings {
      windows.forEach(PeakWindow::parse);
    }
  }

  @Override
  public Data apply(Evoked input, Settings settings, Context context) {
    Montage montage = input.montage();
    List<String> present =
        settings.roi().stream()
            .filter(name -> montage.find(name).stream().anyMatch(c -> montage.get(c).isGoodEeg()))
            .toList();
    if (!settings.required() && present.isEmpty() && !settings.roi().isEmpty()) {
      context.report(
          FindingCode.REGION_CHOSEN.of(
              "No good EEG channel lies in the region, so it was not measured."));
      return input;
    }
    int[] channels = montage.region(settings.required() ? settings.roi() : present);
    List<String> names = input.montage().pick(channels).names();
    if (names.size() < settings.roi().size()) {
      context.report(
          FindingCode.REGION_CHOSEN
              .of(
                  "The region is only "
                      + Words.list(names)
                      + ", as its other channels are bad, absent or not EEG.")
              .onChannels(names));
    }
    TimeAxis times = input.times();
    double[] trace =
        LeastSquares.combine(
            input.pick(channels).samples(),
            DoubleStream.generate(() -> 1.0 / channels.length).limit(channels.length).toArray());
    Arrays.fill(trace, times.from(0), input.firstValidOfAll(channels), Double.NaN);
    List<List<Object>> rows = new ArrayList<>();
    List<Measures.Peak> peaks = new ArrayList<>();
    Map<String, Double> headlines = new LinkedHashMap<>();
    for (String text : settings.windows()) {
      PeakWindow window = PeakWindow.parse(text);
      Measures.Peak peak = Measures.peak(trace, times, window, window.sign());
      peaks.add(peak);
      double meanUv =
          times.position(window.toMs()) < times.count()
              ? Vectors.mean(trace, times.from(window.fromMs()), times.to(window.toMs()))
              : Double.NaN;
      rows.add(
          List.of(
              window.name(),
              window.fromMs(),
              window.toMs(),
              peak.latencyMs(),
              peak.amplitudeUv(),
              meanUv));
      headlines.put("roi_" + window.name() + "_ms", peak.latencyMs());
      headlines.put("roi_" + window.name() + "_uv", peak.amplitudeUv());
      headlines.put("roi_" + window.name() + "_mean_uv", meanUv);
    }
    context.attach(new RegionTrace(names, times, trace, peaks));
    context.attach(
        new Measurement(
            ID,
            "Region",
            List.of("peak", "from_ms", "to_ms", "latency_ms", "amplitude_uv", "mean_uv"),
            rows,
            headlines,
            List.of(),
            "The mean of "
                + Words.list(names)
                + ". Noise makes a peak larger, but does not bias the mean over its window. A"
                + " window that is not all data has no mean."));
    return input;
  }

  @Override
  public String describe(Settings settings) {
    return "Peaks and mean amplitudes were taken from the mean of "
        + (settings.roi().isEmpty() ? "all good channels" : Words.list(settings.roi()))
        + ".";
  }
}
