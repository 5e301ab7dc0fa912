package org.pulsebench.formats.xdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.Limits;
import org.pulsebench.signal.Vectors;

/**
 * Finds where a stream lost samples. A time stamp that is merely late is made up for by the next
 * ones, while after a loss all stay late. A channel that counts the samples says it outright.
 */
final class Dropouts {
  private static final double BIN_SECONDS = 0.02;

  /** The lateness is compared over a second on each side. */
  private static final int REACH_BINS = 50;

  private static final double SMALLEST_SAMPLES = 0.75;
  private static final double TIMES_JITTER = 6;

  /**
   * A sender whose stamps are uneven throughout also stalls for this many samples without a loss.
   */
  private static final double STALL_SAMPLES = 3;

  private static final double UNEVEN_SAMPLES = 0.05;

  /** A steady lag up to this share of the time is a rate that is not the nominal one. */
  private static final double LARGEST_DRIFT = 0.015;

  /** Single precision counts no further. */
  private static final double LARGEST_COUNT = 1 << 24;

  /** Some consecutive samples. Lateness and jumps are in samples. */
  private static final class Bin {
    double sum;
    int count;
    double forward;
    double backward;
    long jumpAt;

    double lateness() {
      return sum / count;
    }
  }

  private final double rateHz;
  private final int binLength;
  private final List<List<Bin>> stretches = new ArrayList<>();
  private final NavigableSet<Long> skippedCounts = new TreeSet<>();
  private List<Bin> bins = List.of();
  private long samples;
  private long steadyCounts;
  private double lateness;
  private double lastStamp;
  private double lastCount = Double.NaN;

  Dropouts(double rateHz) {
    this.rateHz = rateHz;
    binLength = (int) Math.max(1, Math.round(BIN_SECONDS * rateHz));
  }

  /** Takes the next sample's stamp, and its count; NaN if the stream has none. */
  void add(double stamp, double count) {
    double jump = (stamp - lastStamp) * rateHz - 1;
    if (samples == 0 || Timeline.isInterrupted(lastStamp, stamp, rateHz)) {
      bins = new ArrayList<>();
      stretches.add(bins);
      jump = 0;
      lateness = 0;
    }
    if (bins.isEmpty() || bins.get(bins.size() - 1).count == binLength) {
      bins.add(new Bin());
    }
    Bin bin = bins.get(bins.size() - 1);
    lateness += jump;
    bin.sum += lateness;
    bin.count++;
    bin.backward = Math.max(bin.backward, -jump);
    if (jump > bin.forward) {
      bin.forward = jump;
      bin.jumpAt = samples;
    }
    steadyCounts += count == lastCount + 1 ? 1 : 0;
    if (count > lastCount + 1.5
        && count < LARGEST_COUNT
        && skippedCounts.size() < Limits.EVENTS.most()) {
      skippedCounts.add(samples);
    }
    lastStamp = stamp;
    lastCount = count;
    samples++;
  }

  /** The samples, from 0, before which some are missing. */
  Set<Long> find() {
    NavigableSet<Long> counted =
        steadyCounts > 10L * skippedCounts.size() ? skippedCounts : new TreeSet<>();
    Set<Long> found = new HashSet<>(counted);
    long reach = (long) REACH_BINS * binLength;
    for (List<Bin> stretch : stretches) {
      inStretch(stretch).stream()
          .map(k -> stretch.get(k).jumpAt)
          .filter(sample -> counted.subSet(sample - reach, sample + reach).isEmpty())
          .forEach(found::add);
    }
    return found;
  }

  /** The bins that hold a loss, found from the clearest on. */
  private Set<Integer> inStretch(List<Bin> stretch) {
    double[] late = stretch.stream().mapToDouble(Bin::lateness).toArray();
    double[] rises = new double[late.length];
    Arrays.setAll(
        rises, k -> rise(late, k, 0, late.length, part -> Vectors.mean(part, 0, part.length)));
    double usual = Vectors.median(rises);
    boolean uneven =
        Vectors.median(stretch.stream().mapToDouble(bin -> bin.forward).toArray()) > UNEVEN_SAMPLES;
    double smallest = uneven ? STALL_SAMPLES : SMALLEST_SAMPLES;
    double drift = uneven || Math.abs(usual) < LARGEST_DRIFT * REACH_BINS * binLength ? usual : 0;
    // Losses widen the spread of the rises, but only jitter makes a stamp jump back.
    double jitter =
        Math.min(
            TIMES_JITTER * 1.4826 * Vectors.medianDeviation(rises),
            1.5
                * Vectors.quantile(
                    stretch.stream().mapToDouble(bin -> bin.backward).toArray(), 0.995));
    NavigableSet<Integer> losses = new TreeSet<>(List.of(-1, late.length));
    List<Integer> candidates =
        IntStream.range(0, late.length)
            .filter(k -> stretch.get(k).forward > smallest && rises[k] - drift > 0)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    k -> -Math.min(rises[k], stretch.get(k).forward) - rises[k]))
            .toList();
    for (int k : candidates) {
      int from = Objects.requireNonNull(losses.lower(k)) + 1;
      int to = Objects.requireNonNull(losses.higher(k));
      int before = Math.min(REACH_BINS, k - from);
      int after = Math.min(REACH_BINS, to - k - 1);
      double needed =
          Math.max(
              smallest,
              jitter * Math.sqrt((double) REACH_BINS / Math.max(1, Math.min(before, after))));
      double rise =
          rise(late, k, from, to, Vectors::median) - drift * (before + after) / (2 * REACH_BINS);
      if (rise > needed && stretch.get(k).forward > needed / 2) {
        losses.add(k);
      }
    }
    return losses.subSet(0, late.length);
  }

  /** How much later the bins after one are than those before, within a range; NaN at its ends. */
  private static double rise(
      double[] late, int k, int from, int to, ToDoubleFunction<double[]> level) {
    return k == from || k == to - 1
        ? Double.NaN
        : level.applyAsDouble(Arrays.copyOfRange(late, k + 1, Math.min(to, k + 1 + REACH_BINS)))
            - level.applyAsDouble(Arrays.copyOfRange(late, Math.max(from, k - REACH_BINS), k));
  }
}
