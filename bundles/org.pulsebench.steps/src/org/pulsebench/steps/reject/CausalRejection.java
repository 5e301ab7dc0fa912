package org.pulsebench.steps.reject;

import java.io.Closeable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Judges trials as they come, each on those accepted before it. No verdict is ever revised. */
final class CausalRejection implements Closeable {
  /** The first trials' spread is a low estimate from few, so only a gross outlier goes. */
  private static final double WARM_UP_MARGIN = 4;

  private static final int FEWEST_TO_COMPARE = 5;

  /** A live recording has no end to plan for, and should stay in constant memory. */
  private static final long LIVE_BYTES = 96L << 20;

  private final RejectStep.Settings settings;
  private final double areaLimit;
  private final Map<Integer, double[][]> warmUp = new LinkedHashMap<>();
  private final Overflow overflow;

  private final List<double[][]> accepted = new ArrayList<>();
  private final List<ChannelHistory> histories = new ArrayList<>();
  private final Map<Integer, Integer> worstChannels = new TreeMap<>();

  CausalRejection(RejectStep.Settings settings, double rateHz, boolean isLive) {
    this.settings = settings;
    long heap = Runtime.getRuntime().maxMemory();
    overflow = new Overflow(isLive ? Math.min(LIVE_BYTES, heap / 8) : heap / 3);

    areaLimit = settings.zThreshold() * settings.durationMs() * rateHz / 1000;
  }

  /** Takes the next trial: the samples to judge, for the channels to judge. */
  void offer(int number, double[][] traces) {
    if (histories.isEmpty()) {
      warmUp.put(number, traces);
      if (warmUp.size() == settings.warmUpTrials()) {
        worstChannels.putAll(judgeWarmUp());
        Arrays.stream(traces)
            .forEach(trace -> histories.add(new ChannelHistory(trace.length, overflow)));
        warmUp.keySet().removeAll(worstChannels.keySet());
        accepted.addAll(warmUp.values());
        warmUp.clear();
      }
      return;
    }
    double[] most = new double[traces.length];
    // In one visit to each channel, while its history is in the processor's cache.
    Progress.NONE.forEach(
        most.length,
        c -> {
          accepted.forEach(earlier -> histories.get(c).add(earlier[c]));
          most[c] = histories.get(c).mostArea(traces[c], settings.zThreshold(), areaLimit);
        });
    accepted.clear();
    worstChannel(traces, most)
        .ifPresentOrElse(worst -> worstChannels.put(number, worst), () -> accepted.add(traces));
  }

  /**
   * The channel with the largest area, if that is above the limit. Takes an upper bound on each.
   */
  private OptionalInt worstChannel(double[][] traces, double[] most) {
    List<Integer> suspects =
        IntStream.range(0, most.length)
            .filter(c -> most[c] > areaLimit)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -most[c]))
            .toList();
    OptionalInt worst = OptionalInt.empty();
    double largest = areaLimit;
    for (int c : suspects) {
      double area = most[c] > largest ? histories.get(c).area(traces[c], settings.zThreshold()) : 0;
      if (area > largest) {
        largest = area;
        worst = OptionalInt.of(c);
      }
    }
    return worst;
  }

  /**
   * Adds the accepted trials to the histories and renews their bounds, which only the next verdict
   * needs.
   */
  void catchUp() {
    Progress.NONE.forEach(
        accepted.isEmpty() ? 0 : histories.size(),
        c -> {
          accepted.forEach(traces -> histories.get(c).add(traces[c]));
          histories.get(c).bounds();
        });
    accepted.clear();
  }

  /**
   * For each rejected trial, the channel that deviates most. An unfinished warm-up is judged as if
   * the series ended here.
   */
  Map<Integer, Integer> verdicts() {
    return warmUp.isEmpty() ? worstChannels : judgeWarmUp();
  }

  private Map<Integer, Integer> judgeWarmUp() {
    List<Integer> numbers = List.copyOf(warmUp.keySet());
    List<double[][]> trials = List.copyOf(warmUp.values());
    Map<Integer, Integer> outliers = new TreeMap<>();
    if (settings.judgeWarmUp() && trials.size() >= FEWEST_TO_COMPARE) {
      double[][] byChannel = new double[trials.get(0).length][];
      Progress.NONE.forEach(
          byChannel.length,
          c ->
              byChannel[c] =
                  ChannelHistory.areas(
                      trials.stream().map(trial -> trial[c]).toList(), settings.zThreshold()));
      double[][] areas = Matrices.transpose(byChannel);
      for (int k = 0; k < areas.length; k++) {
        int worst = Vectors.argMax(areas[k], 0, byChannel.length);
        if (areas[k][worst] > WARM_UP_MARGIN * areaLimit) {
          outliers.put(numbers.get(k), worst);
        }
      }
    }
    // If most would go, there is no majority to judge by.
    return 2 * outliers.size() > trials.size() ? Map.of() : outliers;
  }

  @Override
  public void close() {
    overflow.close();
  }
}
