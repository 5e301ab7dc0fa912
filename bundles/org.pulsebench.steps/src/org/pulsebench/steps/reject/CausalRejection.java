package org.pulsebench.steps.reject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Vectors;

/** Judges trials as they come, each on those accepted before it. No verdict is ever revised. */
final class CausalRejection {
  /** The first trials' spread is a low estimate from few, so only a gross outlier goes. */
  private static final double WARM_UP_MARGIN = 4;

  private static final int FEWEST_TO_COMPARE = 5;

  private final RejectStep.Settings settings;
  private final double areaLimit;
  private final Map<Integer, double[][]> warmUp = new LinkedHashMap<>();
  private final List<ChannelHistory> histories = new ArrayList<>();
  private final Map<Integer, Integer> worstChannels = new TreeMap<>();

  CausalRejection(RejectStep.Settings settings, double rateHz) {
    this.settings = settings;
    areaLimit = settings.zThreshold() * settings.durationMs() * rateHz / 1000;
  }

  /** Takes the next trial: the samples to judge, for the channels to judge. */
  void offer(int number, double[][] traces) {
    if (histories.isEmpty()) {
      warmUp.put(number, traces);
      if (warmUp.size() == settings.warmUpTrials()) {
        endWarmUp();
      }
      return;
    }
    double[] areas = new double[traces.length];
    Progress.NONE.forEach(
        areas.length, c -> areas[c] = histories.get(c).area(traces[c], settings.zThreshold()));
    decide(number, traces, areas, areaLimit);
  }

  /** Ends the series, and returns for each rejected trial the channel that deviates most. */
  Map<Integer, Integer> finish() {
    if (!warmUp.isEmpty()) {
      endWarmUp();
    }
    return worstChannels;
  }

  private void endWarmUp() {
    List<double[][]> trials = List.copyOf(warmUp.values());
    int channels = trials.get(0).length;
    double[][] areas = new double[trials.size()][channels];
    for (int c = 0; c < channels; c++) {
      int channel = c;
      histories.add(new ChannelHistory(trials.get(0)[c].length));
      if (settings.judgeWarmUp() && trials.size() >= FEWEST_TO_COMPARE) {
        double[] own =
            ChannelHistory.areas(
                trials.stream().map(trial -> trial[channel]).toList(), settings.zThreshold());
        IntStream.range(0, own.length).forEach(k -> areas[k][channel] = own[k]);
      }
    }
    double limit = WARM_UP_MARGIN * areaLimit;
    // If most would go, there is no majority to judge by.
    long outliers =
        Arrays.stream(areas).filter(own -> own[Vectors.argMax(own, 0, channels)] > limit).count();
    int k = 0;
    for (int number : warmUp.keySet()) {
      decide(
          number,
          trials.get(k),
          areas[k++],
          2 * outliers > trials.size() ? Double.POSITIVE_INFINITY : limit);
    }
    warmUp.clear();
  }

  private void decide(int number, double[][] traces, double[] areas, double limit) {
    int worst = Vectors.argMax(areas, 0, areas.length);
    if (areas[worst] > limit) {
      worstChannels.put(number, worst);
    } else {
      Progress.NONE.forEach(traces.length, c -> histories.get(c).add(traces[c]));
    }
  }
}
