package org.pulsebench.steps.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/**
 * What is wrong with one trial.
 *
 * @param clipped for each channel, its clipped samples
 * @param faults by channel, what spoils its trace
 * @param stepMs the time of a lasting jump on most channels, if there is one
 */
record TrialScan(List<BitSet> clipped, Map<Integer, Fault> faults, OptionalDouble stepMs) {
  /** Clipping may begin this much before time zero, if the onset was found late. */
  private static final double LEAD_MS = 2;

  /** The pulse, the steep part of its decay and the muscles are over by then. */
  private static final double SETTLED_MS = 30;

  private static final double STEP_UV = 30;

  /** Why a trace is of no use. */
  enum Fault {
    MISSING("has missing samples (NaN)"),
    CLIPPED("clips for long stretches or far from the pulse"),
    FLAT("is flat");

    final String words;

    Fault(String words) {
      this.words = words;
    }
  }

  static TrialScan of(double[][] trial, int[] channels, TimeAxis times, double recoveryMs) {
    double[][] traces = Arrays.stream(channels).mapToObj(c -> trial[c]).toArray(double[][]::new);
    Clipping.Extremes[] extremes =
        Arrays.stream(traces).map(Clipping.Extremes::of).toArray(Clipping.Extremes[]::new);
    List<BitSet> found = Clipping.find(traces, extremes, times.rateHz());
    List<BitSet> clipped = new ArrayList<>(Collections.nCopies(trial.length, new BitSet(0)));
    Map<Integer, Fault> faults = new TreeMap<>();
    for (int k = 0; k < channels.length; k++) {
      BitSet samples = found.get(k);
      clipped.set(channels[k], samples);
      if (!Double.isFinite(extremes[k].lowest() + extremes[k].highest())) {
        faults.put(channels[k], Fault.MISSING);
      } else if (!samples.isEmpty()
          && (samples.nextSetBit(0) < times.from(-LEAD_MS)
              || samples.length() > times.to(recoveryMs))) {
        faults.put(channels[k], Fault.CLIPPED);
      } else if (extremes[k].lowest() == extremes[k].highest()) {
        faults.put(channels[k], Fault.FLAT);
      }
    }
    return new TrialScan(clipped, faults, step(traces, times));
  }

  /** Files that were cut together, and DC resets, leave a step that no marker shows. */
  private static OptionalDouble step(double[][] traces, TimeAxis times) {
    int[] jumping = new int[times.count()];
    // Most channels jump at a step, so one that none of the first half shows is none.
    int half = (traces.length + 1) / 2;
    for (int c = 0; c < half; c++) {
      countJumps(traces[c], jumping);
    }
    int reach = (int) Math.max(3, 10 / times.stepMs());
    for (int i = reach; i + reach < jumping.length; i++) {
      int at = i;
      if (jumping[i] > 0
          && (i + reach < times.from(0) || i - reach > times.from(SETTLED_MS))
          && 2 * (jumping[i] + jumpsAt(traces, half, i)) > traces.length
          && 2 * Arrays.stream(traces).filter(trace -> stepsAt(trace, at, reach)).count()
              > traces.length) {
        return OptionalDouble.of(times.timeMs(i));
      }
    }
    return OptionalDouble.empty();
  }

  private static void countJumps(double[] trace, int[] jumping) {
    for (int i = 1; i < trace.length; i++) {
      if (Math.abs(trace[i] - trace[i - 1]) > STEP_UV) {
        jumping[i]++;
      }
    }
  }

  private static int jumpsAt(double[][] traces, int first, int at) {
    int count = 0;
    for (int c = first; c < traces.length; c++) {
      count += Math.abs(traces[c][at] - traces[c][at - 1]) > STEP_UV ? 1 : 0;
    }
    return count;
  }

  /** Whether the level changes by about the jump, and far more than the trace moves otherwise. */
  private static boolean stepsAt(double[] trace, int at, int reach) {
    double jump = trace[at] - trace[at - 1];
    double change = Vectors.mean(trace, at, at + reach) - Vectors.mean(trace, at - reach, at);
    double[] moves =
        IntStream.range(at - reach + 1, at + reach)
            .mapToDouble(i -> Math.abs(trace[i] - trace[i - 1]))
            .toArray();
    return Math.abs(change - jump) < Math.abs(jump) / 2
        && Math.abs(jump) > 10 * Vectors.median(moves);
  }
}
