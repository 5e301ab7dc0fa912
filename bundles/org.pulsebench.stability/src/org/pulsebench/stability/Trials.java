package org.pulsebench.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.mains.MainsFrequency;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.MainsRemoval;
import org.pulsebench.signal.HarmonicFit;
import org.pulsebench.signal.Vectors;

/** Reads the trials behind an average, for what they say of its noise. */
final class Trials {
  private static final int DRAWS = 200;
  private static final int HARMONICS = 4;

  private final Region region;
  private final List<Window> windows;
  private final Optional<HarmonicFit> mains;
  private final Epochs all;
  private final Set<Long> revisions;

  /** By trial number and window: the binned local TEP, followed by each good channel. */
  private final Map<Integer, List<double[][]>> binned = new ConcurrentHashMap<>();

  /**
   * Reads all trials once.
   *
   * @param losesMains whether the pipeline removes the mains after averaging, so that it is no
   *     noise
   */
  Trials(Epochs all, Region region, List<Window> windows, boolean losesMains, Context context) {
    this.all = all;
    revisions = IntStream.range(0, all.size()).mapToObj(all::revision).collect(Collectors.toSet());
    this.region = region;
    this.windows = windows;
    mains = losesMains ? mains(all, context) : Optional.empty();
    all.forEach(
        context,
        (trial, k) -> {
          List<double[]> traces =
              Stream.concat(
                      Stream.of(region.mean(all.montage(), trial)),
                      Arrays.stream(all.montage().goodEeg()).mapToObj(c -> trial[c]))
                  .map(this::withoutMains)
                  .toList();
          binned.put(
              all.number(k),
              windows.stream()
                  .map(
                      window ->
                          traces.stream()
                              .map(trace -> window.bins(trace, all.times()))
                              .toArray(double[][]::new))
                  .toList());
        });
  }

  static boolean losesMains(Run run) {
    return run.attachments(MainsRemoval.class).stream().anyMatch(MainsRemoval::fromAverage);
  }

  static Optional<HarmonicFit> mains(Epochs trials, Context context) {
    TimeAxis times = trials.times();
    if (times.rateHz() < 150 || times.endMs() < 200) {
      return Optional.empty();
    }
    double hz = MainsFrequency.of(trials, context).hz();
    return Optional.of(
        new HarmonicFit(
            hz / times.rateHz(),
            (int) Math.min(HARMONICS, 0.45 * times.rateHz() / hz),
            times.count(),
            times.from(0),
            times.from(100)));
  }

  private double[] withoutMains(double[] trace) {
    mains.ifPresent(fit -> Vectors.addScaled(trace, -1, fit.fit(trace)));
    return trace;
  }

  private double[][] binned(int number, int window) {
    return binned.getOrDefault(number, List.of()).get(window);
  }

  /**
   * One for each window. Where the candidate's trials differ from those of the whole, it reads
   * them.
   */
  List<Forecast> forecasts(Evoked candidate, double threshold) {
    Epochs own = candidate.trials().orElse(all);
    List<Integer> numbers = own.trialLog().accepted();
    boolean known =
        own.montage()
                .pick(own.montage().goodEeg())
                .names()
                .equals(all.montage().pick(all.montage().goodEeg()).names())
            && IntStream.range(0, own.size()).allMatch(k -> revisions.contains(own.revision(k)));
    double[][] traces = new double[own.size()][];
    if (!known) {
      own.forEach(
          Progress.NONE, (trial, k) -> traces[k] = withoutMains(region.mean(own.montage(), trial)));
    }
    double[] average = region.mean(candidate);
    return IntStream.range(0, windows.size())
        .mapToObj(
            w ->
                Forecast.of(
                    windows.get(w).bins(average, candidate.times()),
                    known
                        ? numbers.stream().map(number -> binned(number, w)[0]).toList()
                        : Arrays.stream(traces)
                            .map(trace -> windows.get(w).bins(trace, own.times()))
                            .toList(),
                    threshold))
        .toList();
  }

  /** For each draw, the concordance at each count of the trials' deviations with random signs. */
  List<double[]> noise(int window, boolean gmfa, List<Integer> order, int[] counts) {
    List<Integer> present = order.stream().filter(binned::containsKey).toList();
    int width = binned(present.get(0), window)[0].length;
    double[][] deviations =
        Forecast.deviations(
            present.stream()
                .map(
                    number ->
                        Arrays.stream(binned(number, window))
                            .skip(gmfa ? 1 : 0)
                            .limit(gmfa ? Long.MAX_VALUE : 1)
                            .flatMapToDouble(Arrays::stream)
                            .toArray())
                .toList());
    int[] sizes =
        Arrays.stream(counts)
            .map(count -> (int) order.stream().limit(count).filter(binned::containsKey).count())
            .toArray();
    return IntStream.range(0, DRAWS)
        .parallel()
        .mapToObj(
            seed -> {
              SplittableRandom random = new SplittableRandom(seed);
              double[] sum = new double[deviations[0].length];
              List<double[]> averages = new ArrayList<>();
              int added = 0;
              for (int size : sizes) {
                while (added < size) {
                  Vectors.addScaled(sum, random.nextBoolean() ? 1 : -1, deviations[added++]);
                }
                double[] average = gmfa ? spread(sum, width) : sum.clone();
                Vectors.scale(average, 1.0 / size);
                averages.add(average);
              }
              return averages.stream()
                  .mapToDouble(
                      average -> Vectors.concordance(average, averages.get(sizes.length - 1)))
                  .toArray();
            })
        .toList();
  }

  /** The standard deviation across channels that lie end to end. */
  private static double[] spread(double[] channels, int width) {
    int count = channels.length / width;
    double[] means = new double[width];
    double[] squares = new double[width];
    for (int at = 0; at < channels.length; at += width) {
      for (int i = 0; i < width; i++) {
        means[i] += channels[at + i] / count;
        squares[i] += channels[at + i] * channels[at + i] / count;
      }
    }
    Arrays.setAll(
        squares,
        i -> count < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares[i] - means[i] * means[i])));
    return squares;
  }
}
