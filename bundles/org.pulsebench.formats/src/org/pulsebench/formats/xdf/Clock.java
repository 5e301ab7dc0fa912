package org.pulsebench.formats.xdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pulsebench.signal.Vectors;

/**
 * Brings a stream's times to the recorder's clock, by a robust line through the measured offsets,
 * and a new line after each reset.
 */
final class Clock {
  private static final double RESET_SECONDS = 1;

  /** A measurement counts as made at a stamp's time if it lies within this of it. */
  private static final double NEAR_SECONDS = 60;

  private final List<List<Offset>> runs = new ArrayList<>();
  private final Map<Integer, DoubleUnaryOperator> lines = new HashMap<>();

  private record Offset(long position, double time, double value) {}

  void add(long position, double time, double value) {
    if (Math.abs(time) < 1e12 && Math.abs(value) < 1e12) {
      List<Offset> run = runs.isEmpty() ? List.of() : runs.get(runs.size() - 1);
      if (run.isEmpty()
          || time < run.get(run.size() - 1).time()
          || Math.abs(value - run.get(run.size() - 1).value()) > RESET_SECONDS) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(new Offset(position, time, value));
    }
  }

  /**
   * After a reset the same times may come again, so among runs that cover a stamp its place in the
   * file decides.
   */
  double corrected(double stamp, long position) {
    return IntStream.range(0, runs.size())
        .boxed()
        .min(
            Comparator.comparingDouble(
                    (Integer k) -> Math.max(NEAR_SECONDS, beyond(runs.get(k), Offset::time, stamp)))
                .thenComparingDouble(k -> beyond(runs.get(k), Offset::position, position)))
        .map(k -> stamp + lines.computeIfAbsent(k, key -> line(runs.get(k))).applyAsDouble(stamp))
        .orElse(stamp);
  }

  private static double beyond(List<Offset> run, ToDoubleFunction<Offset> measure, double value) {
    return Math.max(
        0,
        Math.max(
            measure.applyAsDouble(run.get(0)) - value,
            value - measure.applyAsDouble(run.get(run.size() - 1))));
  }

  /** The median slope between measurements half the run apart, and then the median level. */
  private static DoubleUnaryOperator line(List<Offset> run) {
    int half = run.size() / 2;
    double median =
        Vectors.median(
            IntStream.range(0, half)
                .mapToDouble(
                    k ->
                        (run.get(k + half).value() - run.get(k).value())
                            / (run.get(k + half).time() - run.get(k).time()))
                .filter(Double::isFinite)
                .toArray());
    double slope = Double.isNaN(median) ? 0 : median;
    double start = run.get(0).time();
    double level =
        Vectors.median(
            run.stream()
                .mapToDouble(offset -> offset.value() - slope * (offset.time() - start))
                .toArray());
    return time -> level + slope * (time - start);
  }
}
