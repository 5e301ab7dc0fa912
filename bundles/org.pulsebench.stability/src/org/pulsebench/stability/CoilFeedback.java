package org.pulsebench.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.live.LiveJob;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;

/**
 * What the operator who places the coil needs to know: the size of the early response, and whether
 * a muscle twitches.
 */
final class CoilFeedback {
  private static final int DRAWS = 31;
  private static final int FEWEST_TRIALS = 3;
  private static final int NEWEST_TRIALS = 4;
  private static final double BASELINE_FROM_MS = -50;

  /** A twitch has its waves in this range, after the amplifier's ringing. */
  private static final double TWITCH_FROM_MS = 6;

  private static final double TWITCH_TO_MS = 18;

  /** The brain's early waves stay below this. */
  private static final double TWITCH_UV = 40;

  private CoilFeedback() {}

  /**
   * Takes each trial's binned local TEP in the window. The noise is the median amplitude of their
   * deviations with random signs.
   */
  static LiveJob.Local local(Evoked result, Region region, Window early, List<double[]> trials) {
    double[] trace = region.tep(result);
    double noiseUv = Double.NaN;
    if (trials.size() >= FEWEST_TRIALS) {
      double[][] deviations = Forecast.deviations(trials);
      Random random = new Random(1);
      double weight = 1 / Math.sqrt(trials.size() * (trials.size() - 1.0));
      noiseUv =
          Vectors.median(
              IntStream.range(0, DRAWS)
                  .mapToDouble(
                      draw ->
                          peakToPeak(
                              LeastSquares.combine(
                                  deviations,
                                  IntStream.range(0, trials.size())
                                      .mapToDouble(k -> random.nextBoolean() ? weight : -weight)
                                      .toArray())))
                  .toArray());
    }
    return new LiveJob.Local(
        region.names(),
        result.trialLog().accepted().size(),
        result.times(),
        trace,
        new Finding.Span(early.fromMs(), early.toMs()),
        peakToPeak(early.bins(trace, result.times())),
        noiseUv);
  }

  private static double peakToPeak(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    return known.length == 0 ? Double.NaN : Vectors.quantile(known, 1) - Vectors.quantile(known, 0);
  }

  /**
   * Words for the largest twitch; empty if there is none. The recording shows one that the pipeline
   * removes or bridges, and the result one that a steep decay hides.
   */
  static Optional<String> twitch(Recording recording, Evoked result) {
    List<Evoked> averages = new ArrayList<>(List.of(result));
    newest(recording, result).ifPresent(averages::add);
    Optional<String> words = Optional.empty();
    double largestUv = TWITCH_UV;
    for (Evoked average : averages) {
      TimeAxis times = average.times();
      for (int c : average.montage().goodEeg()) {
        double[] trace = average.trace(c, 0, times.to(TWITCH_TO_MS));
        double uv =
            wave(
                trace,
                Math.max(average.firstValid(c), times.from(TWITCH_FROM_MS)),
                times.to(TWITCH_TO_MS));
        if (uv > largestUv
            && uv > 3 * wave(trace, times.from(BASELINE_FROM_MS), times.to(-TWITCH_FROM_MS))) {
          largestUv = uv;
          words =
              Optional.of(
                  "a muscle twitches, with "
                      + Math.round(uv)
                      + " µV on "
                      + average.montage().get(c).name());
        }
      }
    }
    return words;
  }

  /**
   * The average of the last few pulses as they were recorded, on the channels that are good in the
   * result.
   */
  private static Optional<Evoked> newest(Recording recording, Evoked result) {
    TimeAxis times = TimeAxis.spanning(BASELINE_FROM_MS, TWITCH_TO_MS, recording.rateHz());
    TrialLog log = result.trialLog();
    List<Long> starts =
        log.accepted().stream()
            .skip(Math.max(0, log.accepted().size() - NEWEST_TRIALS))
            .map(number -> log.onset(number) - times.from(0))
            .filter(start -> start >= 0 && start + times.count() <= recording.sampleCount())
            .toList();
    List<String> good = result.montage().pick(result.montage().goodEeg()).names();
    return starts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Epochs.of(
                    recording.montage(),
                    times,
                    TrialLog.of(starts),
                    number -> recording.read(starts.get(number - 1), times.count()))
                .average(Progress.NONE)
                .pick(recording.montage().indices(channel -> good.contains(channel.name()))));
  }

  /**
   * The smaller of the largest rise and the largest fall, since a decay only falls or only rises.
   */
  static double wave(double[] trace, int from, int to) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double rise = 0;
    double fall = 0;
    for (int i = from; i < to; i++) {
      lowest = Math.min(lowest, trace[i]);
      highest = Math.max(highest, trace[i]);
      rise = Math.max(rise, trace[i] - lowest);
      fall = Math.max(fall, highest - trace[i]);
    }
    return Math.min(rise, fall);
  }
}
