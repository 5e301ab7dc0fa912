package org.pulsebench.tep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/**
 * What was measured on the EEG channels of an average. Samples that are not data never count, and
 * what cannot be measured is NaN.
 *
 * @param gmfa the standard deviation across channels, with divisor n, at every time
 */
public record Measures(
    MeasureStep.Settings settings, double[] gmfa, Trace ofGmfa, List<Trace> ofChannels) {
  /** A peak is the extreme within this time on both sides, so a slope's end is none. */
  private static final double NEIGHBOURHOOD_MS = 2;

  /** The measures of one trace. */
  public record Trace(String name, double earlyRmsUv, double lateRmsUv, List<Peak> peaks) {}

  /** A peak; both numbers are NaN if its window has none. */
  public record Peak(PeakWindow window, double latencyMs, double amplitudeUv) {
    /** Whether the window has a peak. */
    public boolean isFound() {
      return !Double.isNaN(latencyMs);
    }
  }

  /** Measures an average that has EEG channels only. */
  public static Measures of(Evoked eeg, MeasureStep.Settings settings) {
    TimeAxis times = eeg.times();
    double[][] traces = eeg.samples();
    List<Trace> channels = new ArrayList<>();
    for (int c = 0; c < traces.length; c++) {
      Arrays.fill(traces[c], times.from(0), eeg.firstValid(c), Double.NaN);
      channels.add(measure(eeg.montage().get(c).name(), traces[c], times, settings, true));
    }
    double[] gmfa = gmfa(traces, eeg.montage().goodEeg());
    return new Measures(settings, gmfa, measure("GMFA", gmfa, times, settings, false), channels);
  }

  /** NaN where fewer than two channels, or than half of them, hold data. */
  private static double[] gmfa(double[][] traces, int[] channels) {
    int length = traces[0].length;
    int[] counts = new int[length];
    double[] means = new double[length];
    double[] squares = new double[length];
    Arrays.stream(channels).forEach(c -> addValues(traces[c], means, counts));
    Arrays.setAll(means, i -> means[i] / counts[i]);
    Arrays.stream(channels).forEach(c -> addSquares(traces[c], means, squares));
    return IntStream.range(0, length)
        .mapToDouble(
            i ->
                counts[i] < 2 || 2 * counts[i] < channels.length
                    ? Double.NaN
                    : Math.sqrt(squares[i] / counts[i]))
        .toArray();
  }

  private static void addValues(double[] trace, double[] sums, int[] counts) {
    for (int i = 0; i < trace.length; i++) {
      if (!Double.isNaN(trace[i])) {
        sums[i] += trace[i];
        counts[i]++;
      }
    }
  }

  private static void addSquares(double[] trace, double[] means, double[] sums) {
    for (int i = 0; i < trace.length; i++) {
      if (!Double.isNaN(trace[i])) {
        sums[i] += (trace[i] - means[i]) * (trace[i] - means[i]);
      }
    }
  }

  private static Trace measure(
      String name, double[] trace, TimeAxis times, MeasureStep.Settings settings, boolean signed) {
    return new Trace(
        name,
        rms(trace, times, firstData(trace, times, settings), settings.earlyToMs()),
        rms(trace, times, settings.lateFromMs(), settings.lateToMs()),
        settings.windows().stream()
            .map(window -> peak(trace, times, window, signed ? window.sign() : 1))
            .toList());
  }

  /**
   * Where the early range starts for a trace whose data start within its first quarter. Later than
   * that, its RMS is NaN.
   */
  private static double firstData(double[] trace, TimeAxis times, MeasureStep.Settings settings) {
    double latestMs = settings.earlyFromMs() + (settings.earlyToMs() - settings.earlyFromMs()) / 4;
    int from = times.from(settings.earlyFromMs());
    int first =
        IntStream.range(from, times.to(latestMs))
            .filter(i -> !Double.isNaN(trace[i]))
            .findFirst()
            .orElse(from);
    return first > from ? times.timeMs(first) : settings.earlyFromMs();
  }

  private static double rms(double[] trace, TimeAxis times, double fromMs, double toMs) {
    boolean covered = times.position(fromMs) > -1 && times.position(toMs) < times.count();
    return covered ? Vectors.rms(trace, times.from(fromMs), times.to(toMs)) : Double.NaN;
  }

  /** The largest local extreme of a sign, 1 or −1, in a window of any trace. */
  public static Peak peak(double[] trace, TimeAxis times, PeakWindow window, int sign) {
    int reach = (int) Math.max(1, Math.round(NEIGHBOURHOOD_MS / times.stepMs()));
    int best = -1;
    int end = Math.min(times.from(window.toMs()), trace.length - reach);
    for (int i = Math.max(reach, times.from(window.fromMs())); i < end; i++) {
      boolean extreme = best < 0 || sign * trace[i] > sign * trace[best];
      for (int lag = 1; lag <= reach && extreme; lag++) {
        extreme =
            sign * trace[i] > sign * trace[i - lag] && sign * trace[i] >= sign * trace[i + lag];
      }
      best = extreme ? i : best;
    }
    return best < 0
        ? new Peak(window, Double.NaN, Double.NaN)
        : new Peak(window, times.timeMs(best), trace[best]);
  }
}
