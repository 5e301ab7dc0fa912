package org.pulsebench.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.pulsebench.core.Progress;

/**
 * A two-sided cluster permutation test over channels and time (Maris and Oostenveld 2007).
 *
 * @param t that of every sample, with the channels end to end
 * @param threshold the size of t from which samples join clusters
 * @param clusters the heaviest first
 * @param permutations how many were taken, the observed one included
 */
record ClusterTest(
    double[] t, double threshold, List<Cluster> clusters, int permutations, boolean isExact) {
  /** Keeps t at zero on a channel of zeros, such as the reference. */
  static final double LEAST_ERROR = 1e-12;

  private static final int AT_ONCE = 16;

  /** Permutations are summed in single precision, so one that ties must not fall short by that. */
  private static final double TIE = 1 - 1e-4;

  /** Its mass is the sum of its t. */
  record Cluster(int[] samples, double mass, double p) {}

  /**
   * Runs the test.
   *
   * @param errorsUv for each sample, the standard deviation of an error that all observations of a
   *     group share. No permutation shows it, so it lowers the observed t alone
   */
  static ClusterTest of(
      Permutable data,
      double[] errorsUv,
      int[][] neighbours,
      Clusters.Settings settings,
      Progress progress) {
    double threshold =
        -new TDistribution(null, data.degreesOfFreedom())
            .inverseCumulativeProbability(settings.threshold() / 2);
    double[] t =
        IntStream.range(0, errorsUv.length)
            .mapToDouble(
                i ->
                    data.estimate(i)
                        / (Math.hypot(data.standardError(i), errorsUv[i]) + LEAST_ERROR))
            .toArray();
    double possible =
        data.flipsSigns()
            ? Math.pow(2, data.size() - 1)
            : Math.exp(CombinatoricsUtils.binomialCoefficientLog(data.size(), data.inFirst()));
    boolean isExact = possible <= settings.permutations() + 0.5;
    List<int[]> choices = isExact ? all(data) : random(data, settings);
    double[] largest = new double[choices.size()];
    progress.forEach(
        (choices.size() + AT_ONCE - 1) / AT_ONCE,
        batch -> {
          int from = batch * AT_ONCE;
          float[][] maps =
              data.beyond(
                  threshold, choices.subList(from, Math.min(choices.size(), from + AT_ONCE)));
          for (int p = 0; p < maps.length; p++) {
            int at = from + p;
            find(
                maps[p],
                neighbours,
                (members, count, mass) -> largest[at] = Math.max(largest[at], Math.abs(mass)));
          }
        });
    float[] observed = new float[t.length];
    IntStream.range(0, t.length)
        .filter(i -> Math.abs(t[i]) > threshold)
        .forEach(i -> observed[i] = (float) t[i]);
    List<Cluster> clusters = new ArrayList<>();
    find(
        observed,
        neighbours,
        (members, count, mass) ->
            clusters.add(
                new Cluster(
                    Arrays.stream(members, 0, count).sorted().toArray(),
                    mass,
                    Math.max(
                            1,
                            Arrays.stream(largest)
                                .filter(other -> other >= TIE * Math.abs(mass))
                                .count())
                        / (double) largest.length)));
    clusters.sort(Comparator.comparingDouble(cluster -> -Math.abs(cluster.mass())));
    return new ClusterTest(t, threshold, clusters, choices.size(), isExact);
  }

  /** Changing all signs changes no mass, so the last subject always keeps its own. */
  private static List<int[]> all(Permutable data) {
    List<int[]> choices = new ArrayList<>();
    if (data.flipsSigns()) {
      for (int bits = 0; bits < 1 << data.size() - 1; bits++) {
        int flipped = bits;
        choices.add(IntStream.range(0, data.size()).filter(k -> (flipped >> k & 1) == 0).toArray());
      }
    } else {
      CombinatoricsUtils.combinationsIterator(data.size(), data.inFirst())
          .forEachRemaining(choices::add);
    }
    return choices;
  }

  /** The observed one comes first. */
  private static List<int[]> random(Permutable data, Clusters.Settings settings) {
    Random random = new Random(settings.seed());
    List<Integer> order = new ArrayList<>(IntStream.range(0, data.size()).boxed().toList());
    List<int[]> choices = new ArrayList<>(List.of(IntStream.range(0, data.inFirst()).toArray()));
    while (choices.size() < settings.permutations()) {
      Collections.shuffle(order, random);
      choices.add(
          order.stream()
              .limit(data.inFirst())
              .filter(k -> !data.flipsSigns() || random.nextBoolean())
              .mapToInt(k -> k)
              .toArray());
    }
    return choices;
  }

  private interface Found {
    void cluster(int[] members, int count, double mass);
  }

  /** Gives each connected set of samples of one sign, and clears the map. */
  private static void find(float[] map, int[][] neighbours, Found found) {
    int times = map.length / neighbours.length;
    int[] queue = new int[map.length];
    for (int start = 0; start < map.length; start++) {
      float sign = map[start];
      if (sign == 0) {
        continue;
      }
      double mass = sign;
      map[start] = 0;
      queue[0] = start;
      int count = 1;
      for (int next = 0; next < count; next++) {
        int time = queue[next] % times;
        int[] around = neighbours[queue[next] / times];
        for (int k = -2; k < around.length; k++) {
          int other =
              k >= 0
                  ? around[k] * times + time
                  : k == -1
                      ? queue[next] - Math.min(1, time)
                      : queue[next] + Math.min(1, times - 1 - time);
          if (map[other] * sign > 0) {
            mass += map[other];
            map[other] = 0;
            queue[count++] = other;
          }
        }
      }
      found.cluster(queue, count, mass);
    }
  }
}
