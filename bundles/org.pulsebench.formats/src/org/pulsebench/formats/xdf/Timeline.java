package org.pulsebench.formats.xdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * When each sample of a regular stream was taken. Stamps are averaged over some seconds, which
 * takes their jitter away but, unlike one line through them all, follows a rate that drifts.
 */
final class Timeline {
  private static final double KNOT_SECONDS = 5;
  private static final double GAP_SECONDS = 0.25;

  /** The nearest sample to a time, and whether anything was recorded then. */
  record Place(long sample, boolean isRecorded) {}

  private record Knot(double sample, double time) {}

  private record Stretch(long first, long last, List<Knot> knots) {}

  private final double rateHz;
  private final Clock clock;
  private final Set<Long> dropouts;
  private final List<Stretch> stretches = new ArrayList<>();
  private final NavigableMap<Double, Stretch> byStart = new TreeMap<>();
  private List<Knot> knots = new ArrayList<>();
  private long first;
  private long count;
  private long summed;
  private long position;
  private double origin;
  private double sum;
  private double last;

  /** The dropouts are samples that follow a loss which is too short to show in a single stamp. */
  Timeline(double rateHz, Clock clock, Set<Long> dropouts) {
    this.dropouts = dropouts;
    this.rateHz = rateHz;
    this.clock = clock;
  }

  /** Whether two successive stamps lie further apart than any jitter explains. */
  static boolean isInterrupted(double earlier, double later, double rateHz) {
    return Math.abs(later - earlier - 1 / rateHz) > Math.max(GAP_SECONDS, 1.5 / rateHz);
  }

  void add(long at, double stamp) {
    if (count > 0
        && (isInterrupted(last, stamp, rateHz)
            || !dropouts.isEmpty() && dropouts.contains(count))) {
      finish();
    } else if (summed >= KNOT_SECONDS * rateHz) {
      knot();
    }
    origin = summed == 0 ? stamp : origin;
    sum += stamp - origin;
    summed++;
    count++;
    last = stamp;
    position = at;
  }

  private void knot() {
    knots.add(
        new Knot(count - (summed + 1) / 2.0, clock.corrected(origin + sum / summed, position)));
    sum = 0;
    summed = 0;
  }

  /** Ends the present stretch. */
  void finish() {
    // A short rest would give a knot with all the jitter of its few stamps.
    if (knots.isEmpty() || summed >= KNOT_SECONDS * rateHz / 4) {
      knot();
    }
    Stretch stretch = new Stretch(first, count - 1, knots);
    stretches.add(stretch);
    byStart.put(knots.get(0).time() - (knots.get(0).sample() - first) / rateHz, stretch);
    knots = new ArrayList<>();
    first = count;
    sum = 0;
    summed = 0;
  }

  List<Long> gaps() {
    return stretches.stream().skip(1).map(Stretch::first).toList();
  }

  /** NaN if no stretch is long enough to tell. */
  double effectiveRateHz() {
    ToDoubleFunction<ToDoubleFunction<Knot>> total =
        measure ->
            stretches.stream()
                .map(Stretch::knots)
                .mapToDouble(
                    own ->
                        measure.applyAsDouble(own.get(own.size() - 1))
                            - measure.applyAsDouble(own.get(0)))
                .sum();
    return total.applyAsDouble(Knot::sample) / total.applyAsDouble(Knot::time);
  }

  /** A time within one sample of a stretch still belongs to it. */
  Place place(double time) {
    Place best = new Place(0, false);
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<Double, Stretch> near :
        Stream.of(
                Optional.ofNullable(byStart.floorEntry(time)),
                Optional.ofNullable(byStart.higherEntry(time)))
            .flatMap(Optional::stream)
            .toList()) {
      Stretch stretch = near.getValue();
      double sample = sampleAt(stretch.knots(), time);
      double outside = Math.max(stretch.first() - sample, sample - stretch.last());
      if (outside < least) {
        least = outside;
        best =
            new Place(
                Math.max(stretch.first(), Math.min(stretch.last(), Math.round(sample))),
                outside < 1.01);
      }
    }
    return best;
  }

  private double sampleAt(List<Knot> own, double time) {
    int found =
        Collections.binarySearch(own, new Knot(0, time), Comparator.comparingDouble(Knot::time));
    int next = Math.max(1, Math.min(own.size() - 1, found >= 0 ? found : -found - 1));
    Knot before = own.get(next - 1);
    double slope =
        own.size() == 1 || own.get(next).time() <= before.time()
            ? rateHz
            : (own.get(next).sample() - before.sample()) / (own.get(next).time() - before.time());
    return before.sample() + slope * (time - before.time());
  }
}
