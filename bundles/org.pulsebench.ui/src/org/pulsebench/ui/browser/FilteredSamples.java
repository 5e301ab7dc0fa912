package org.pulsebench.ui.browser;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.signal.IirFilter;
import org.pulsebench.signal.Smoothing;

/**
 * Reads a recording through the display filters. It filters blocks with a margin, and never across
 * a gap.
 */
final class FilteredSamples implements SampleSource {
  private static final double MOST_VALUES = 8e6;
  private static final double BEFORE_PULSE_MS = 2;

  /** A marker may lie this far before its artifact. */
  private static final double LATE_MS = 5;

  private final Recording raw;
  private final long[] pulses;
  private final DisplayFilter settings;
  private final List<IirFilter> filters;
  private final int margin;
  private final Map<Long, double[][]> blocks = new LinkedHashMap<>(16, 0.75f, true);

  private FilteredSamples(ContinuousData data, DisplayFilter settings) {
    raw = data.samples();
    pulses = data.pulses();
    this.settings = settings;
    filters = settings.filters(raw.rateHz());
    margin =
        (int)
            Math.max(
                16,
                Math.min(
                    MOST_VALUES / 3 / raw.montage().size(),
                    raw.rateHz() * Math.max(1, 1.5 / settings.highPassHz().orElse(2.0))));
  }

  /** The same data with its pulses bridged, and then filtered. */
  static ContinuousData of(ContinuousData data, DisplayFilter settings) {
    Recording raw = data.samples();
    Recording filtered =
        new Recording(
                raw.montage(), raw.rateHz(), raw.sampleCount(), new FilteredSamples(data, settings))
            .withEvents(raw.events())
            .withGaps(raw.gaps())
            .withFiles(raw.files())
            .withBadSpans(raw.badSpans())
            .withTrialLog(raw.trialLog());
    return data.withSamples(raw.trialTimes().map(filtered::withTrialTimes).orElse(filtered));
  }

  @Override
  public synchronized double[][] read(long from, int count) {
    double[][] samples = new double[raw.montage().size()][count];
    for (int done = 0; done < count; ) {
      long start = from + done - (from + done - raw.segmentStart(from + done)) % margin;
      double[][] block = blocks.containsKey(start) ? blocks.get(start) : block(start);
      blocks.put(start, block);
      int part = (int) Math.min(count - done, start + block[0].length - from - done);
      for (int c = 0; c < samples.length; c++) {
        System.arraycopy(block[c], (int) (from + done - start), samples[c], done, part);
      }
      done += part;
      if ((double) blocks.size() * margin * samples.length > MOST_VALUES) {
        blocks.remove(blocks.keySet().iterator().next());
      }
    }
    return samples;
  }

  private double[][] block(long start) {
    long end = Math.min(raw.segmentEnd(start), start + margin);
    long from = Math.max(raw.segmentStart(start), start - margin);
    double[][] wide = raw.read(from, (int) (Math.min(raw.segmentEnd(start), end + margin) - from));
    double perMs = raw.rateHz() / 1000;
    long[] near =
        Arrays.stream(pulses)
            .filter(
                pulse -> settings.bridgeMs() > 0 && pulse >= from && pulse < from + wide[0].length)
            .toArray();
    for (int c = 0; c < wide.length; c++) {
      double[] trace = wide[c].clone();
      for (long pulse : near) {
        Smoothing.bridge(
            trace,
            (int) Math.max(0, pulse - from - BEFORE_PULSE_MS * perMs),
            (int)
                Math.min(
                    trace.length, pulse - from + Math.max(LATE_MS, settings.bridgeMs()) * perMs));
      }
      // One missing sample must not take the whole block with it.
      double last = Arrays.stream(trace).filter(Double::isFinite).findFirst().orElse(0);
      for (int i = 0; i < trace.length; i++) {
        last = Double.isFinite(trace[i]) ? trace[i] : last;
        trace[i] = last;
      }
      for (IirFilter filter : filters) {
        trace = filter.apply(trace, margin);
      }
      for (int i = 0; i < trace.length; i++) {
        trace[i] = Double.isNaN(wide[c][i]) ? Double.NaN : trace[i];
      }
      wide[c] = Arrays.copyOfRange(trace, (int) (start - from), (int) (end - from));
    }
    return wide;
  }
}
