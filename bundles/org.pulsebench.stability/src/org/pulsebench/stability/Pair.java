package org.pulsebench.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.RowLabels;

/**
 * Two neighbouring electrodes, for Gruenwald's signal consistency.
 *
 * @param types their kinds in alphabetical order, such as "active-passive"; empty if not known
 * @param concordance in each window
 */
record Pair(String first, String second, String types, double distanceCm, double[] concordance) {
  /** Of a dense cap, the nearest pairs are enough. */
  private static final int MOST = 20_000;

  static List<Pair> of(Stability stability, RowLabels labels) {
    Evoked evoked = stability.evoked();
    Montage montage = evoked.montage();
    int[] placed =
        montage.indices(channel -> channel.isGoodEeg() && channel.position().isPresent());
    double[][] traces = evoked.samples();
    Arrays.stream(placed)
        .forEach(
            c -> Arrays.fill(traces[c], evoked.times().from(0), evoked.firstValid(c), Double.NaN));
    ToDoubleFunction<List<Integer>> distance =
        pair ->
            montage
                .get(pair.get(0))
                .position()
                .get()
                .distanceMm(montage.get(pair.get(1)).position().get());
    return Arrays.stream(placed)
        .boxed()
        .flatMap(a -> Arrays.stream(placed).filter(b -> b > a).mapToObj(b -> List.of(a, b)))
        .filter(pair -> distance.applyAsDouble(pair) <= stability.settings().neighbourMm())
        .sorted(Comparator.comparingDouble(distance))
        .limit(MOST)
        .map(
            pair -> {
              List<String> names = pair.stream().map(c -> montage.get(c).name()).toList();
              List<String> types = names.stream().map(labels::type).sorted().toList();
              return new Pair(
                  names.get(0),
                  names.get(1),
                  types.contains("") ? "" : String.join("-", types),
                  distance.applyAsDouble(pair) / 10,
                  stability.windows().stream()
                      .mapToDouble(
                          window ->
                              window.concordance(
                                  traces[pair.get(0)], traces[pair.get(1)], evoked.times()))
                      .toArray());
            })
        .toList();
  }

  /**
   * For each kind of pair and half centimetre: types, distance, count, and the median in each
   * window.
   */
  static List<List<Object>> groups(List<Pair> pairs) {
    Comparator<Pair> order = Comparator.comparing(Pair::types).thenComparingDouble(Pair::roundedCm);
    Map<Pair, List<Pair>> groups = new TreeMap<>(order);
    pairs.forEach(pair -> groups.computeIfAbsent(pair, key -> new ArrayList<>()).add(pair));
    List<List<Object>> rows = new ArrayList<>();
    groups.forEach(
        (key, members) -> {
          List<Object> row =
              new ArrayList<>(
                  List.of(
                      key.types.isEmpty() ? "not given" : key.types,
                      key.roundedCm(),
                      members.size()));
          IntStream.range(0, key.concordance.length)
              .forEach(
                  w ->
                      row.add(
                          Vectors.median(
                              members.stream()
                                  .mapToDouble(pair -> pair.concordance[w])
                                  .filter(Double::isFinite)
                                  .toArray())));
          rows.add(row);
        });
    return rows;
  }

  double roundedCm() {
    return Math.round(2 * distanceCm) / 2.0;
  }
}
