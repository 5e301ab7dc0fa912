package org.pulsebench.steps.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.IirFilter;
import org.pulsebench.signal.Vectors;

/**
 * The slow band of a recording's channels at a low rate, which fits in memory where the recording
 * would not.
 */
final class SlowSignals {
  private static final double RATE_HZ = 200;
  private static final double SPREAD_SECONDS = 0.5;

  /** 25 minutes of 256 channels, in 300 MB; of a longer recording, the start is judged. */
  private static final long MOST_VALUES = 75_000_000;

  private SlowSignals() {}

  /**
   * Channels × samples. Of ready trials only the time before the stimulus counts, which holds no
   * response.
   */
  static float[][] of(
      Recording recording, int[] channels, double lowHz, double highHz, Progress progress) {
    if (recording.trialTimes().isPresent()) {
      return baselines(recording, channels, recording.trialTimes().get());
    }
    int factor = (int) Math.max(1, recording.rateHz() / Math.max(RATE_HZ, 4 * highHz));
    int length = (int) Math.min(recording.sampleCount() / factor, MOST_VALUES / channels.length);
    int block = Math.max(1, recording.blockLength() / factor);
    float[][] slow = new float[channels.length][length];
    progress.forEach(
        (length + block - 1) / block,
        k -> {
          int count = Math.min(block, length - k * block);
          double[][] samples = recording.read((long) k * block * factor, count * factor);
          for (int c = 0; c < channels.length; c++) {
            for (int i = 0; i < count; i++) {
              slow[c][k * block + i] =
                  (float) Vectors.mean(samples[channels[c]], i * factor, (i + 1) * factor);
            }
          }
        });
    double rateHz = recording.rateHz() / factor;
    List<IirFilter> filters =
        new ArrayList<>(List.of(IirFilter.pass(2, lowHz / rateHz, highHz / rateHz)));
    DoubleStream.of(50, 60)
        .filter(hz -> hz + 2 < rateHz / 2)
        .forEach(hz -> filters.add(IirFilter.stop(2, (hz - 2) / rateHz, (hz + 2) / rateHz)));
    Progress.NONE.forEach(
        length == 0 ? 0 : slow.length, c -> filter(slow[c], filters, (int) rateHz));
    BitSet marked = new BitSet();
    for (BadSpan span : recording.badSpans()) {
      // The filters spread a disturbance beyond its mark.
      int from =
          (int) Math.min(length, Math.max(0, span.start() / factor - SPREAD_SECONDS * rateHz));
      int to = (int) Math.min(length, span.end() / factor + SPREAD_SECONDS * rateHz);
      marked.set(from, to);
    }
    return 2 * marked.cardinality() < length ? without(marked, slow) : slow;
  }

  private static float[][] without(BitSet marked, float[][] slow) {
    for (int c = 0; c < slow.length && !marked.isEmpty(); c++) {
      int kept = 0;
      for (int i = marked.nextClearBit(0); i < slow[c].length; i = marked.nextClearBit(i + 1)) {
        slow[c][kept++] = slow[c][i];
      }
      slow[c] = Arrays.copyOf(slow[c], kept);
    }
    return slow;
  }

  private static void filter(float[] trace, List<IirFilter> filters, int pad) {
    double[] work = new double[trace.length];
    // A missing sample holds the last value, so that it does not spoil the whole trace.
    for (int i = 0; i < trace.length; i++) {
      work[i] = Float.isFinite(trace[i]) ? trace[i] : work[Math.max(0, i - 1)];
    }
    for (IirFilter filter : filters) {
      work = filter.apply(work, pad);
    }
    for (int i = 0; i < trace.length; i++) {
      trace[i] = (float) work[i];
    }
  }

  private static float[][] baselines(Recording recording, int[] channels, TimeAxis times) {
    int each = times.to(-5);
    int trials =
        (int) Math.min(recording.trialCount(), MOST_VALUES / channels.length / Math.max(1, each));
    float[][] joined = new float[channels.length][each * trials];
    for (int trial = 0; trial < trials; trial++) {
      double[][] samples = recording.read((long) trial * times.count(), each);
      for (int c = 0; c < channels.length; c++) {
        double mean = Vectors.mean(samples[channels[c]], 0, each);
        for (int i = 0; i < each && Double.isFinite(mean); i++) {
          joined[c][trial * each + i] = (float) (samples[channels[c]][i] - mean);
        }
      }
    }
    return joined;
  }
}
