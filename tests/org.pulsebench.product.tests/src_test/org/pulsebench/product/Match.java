package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A result and the true response over a range of times, each with its channels end to end. A flat
 * line keeps a share of 0, and its error is a share of 1.
 */
record Match(double[] result, double[] truth) {
  /**
   * Under the average reference, unless there is one channel, of which that would leave nothing.
   */
  static Match of(Product product, String result, String truth, int fromMs, int toMs) {
    Match match =
        new Match(
            window(product.columns(result), fromMs, toMs),
            window(product.columns(truth), fromMs, toMs));
    assertEquals(match.truth.length, match.result.length, "the channels differ");
    return match;
  }

  /** At 15–80 ms, against the truth of the simulation in sim/. */
  static Match early(Product product, String results) {
    return of(product, results + "/tep.csv", "sim/truth.csv", 15, 80);
  }

  /** At 80–350 ms. */
  static Match late(Product product, String results) {
    return of(product, results + "/tep.csv", "sim/truth.csv", 80, 350);
  }

  private static double[] window(Map<String, double[]> columns, int fromMs, int toMs) {
    double[] times = columns.remove("time_ms");
    double stepMs = (times[times.length - 1] - times[0]) / (times.length - 1);
    Collection<double[]> traces = columns.values();
    return IntStream.rangeClosed(fromMs, toMs)
        .boxed()
        .flatMapToDouble(
            ms -> {
              int at = (int) Math.round((ms - times[0]) / stepMs);
              double[] map = traces.stream().mapToDouble(trace -> trace[at]).toArray();
              double mean = map.length == 1 ? 0 : Arrays.stream(map).average().orElseThrow();
              return Arrays.stream(map).map(uv -> uv - mean);
            })
        .toArray();
  }

  double kept() {
    return IntStream.range(0, truth.length).mapToDouble(i -> result[i] * truth[i]).sum()
        / Arrays.stream(truth).map(uv -> uv * uv).sum();
  }

  double errorUv() {
    return Math.sqrt(
        IntStream.range(0, truth.length)
            .mapToDouble(i -> Math.pow(result[i] - truth[i], 2))
            .average()
            .orElseThrow());
  }

  double truthUv() {
    return Math.sqrt(Arrays.stream(truth).map(uv -> uv * uv).average().orElseThrow());
  }

  /** The share kept lies within so much of 1. */
  Match assertKept(double within) {
    assertTrue(Math.abs(kept() - 1) <= within, toString());
    return this;
  }

  /** The error is below this share of the true response. */
  Match assertErrorBelow(double share) {
    assertTrue(errorUv() < share * truthUv(), toString());
    return this;
  }

  @Override
  public String toString() {
    return "kept %.2f, with an error of %.2f µV on a response of %.2f µV"
        .formatted(kept(), errorUv(), truthUv());
  }
}
