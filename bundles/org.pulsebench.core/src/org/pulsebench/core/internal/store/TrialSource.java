package org.pulsebench.core.internal.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * The samples of trials of one shape, by the trials' numbers. Safe from any thread. Sources form a
 * chain, so that one reading passes a trial through all operators while it is in the processor's
 * cache.
 */
public abstract class TrialSource {
  /** The number under which an operator gets the mean of the trials. */
  public static final int MEAN = 0;

  /**
   * Partial sums are as many as fit in this, whatever the threads, so that they do not change the
   * sum.
   */
  private static final long PARTIAL_SUMS_BYTES = 16 << 20;

  private static final int MOST_PARTIAL_SUMS = 8;
  private static final int FEWEST_IN_PARTIAL_SUM = 8;

  final int channels;
  final int samples;
  private final Map<Object, TrialCache<?>> summaries = new ConcurrentHashMap<>();
  private volatile Optional<Mean> last = Optional.empty();

  private record Mean(List<Integer> numbers, double[][] values) {}

  TrialSource(int channels, int samples) {
    this.channels = channels;
    this.samples = samples;
  }

  /** Fills the rows of a buffer, and replaces none of them. */
  public abstract void read(int number, double[][] buffer);

  /** A trial in new arrays. */
  public double[][] read(int number) {
    double[][] trial = buffer();
    read(number, trial);
    return trial;
  }

  final double[][] buffer() {
    return new double[channels][samples];
  }

  /**
   * A trial in a buffer that an earlier call returned, if there is one, or in arrays that come new
   * anyway.
   */
  double[][] readSparing(int number, Queue<double[][]> spare) {
    double[][] polled = spare.poll();
    double[][] buffer = polled == null ? buffer() : polled;
    read(number, buffer);
    return buffer;
  }

  /** Offers what {@link #readSparing} returned to its next call. */
  void spare(double[][] trial, Queue<double[][]> spare) {
    spare.add(trial);
  }

  /** Values that depend on nothing but a trial of this source, under a key for what they are. */
  @SuppressWarnings("unchecked")
  public final <T> TrialCache<T> summaries(Object key) {
    return (TrialCache<T>) summaries.computeIfAbsent(key, unused -> new TrialCache<T>());
  }

  /** Hands each trial and its index to a visitor, on all cores. A buffer serves many trials. */
  public final void forEach(
      List<Integer> numbers, Progress progress, ObjIntConsumer<double[][]> visitor) {
    Queue<double[][]> spare = new ConcurrentLinkedQueue<>();
    progress.forEach(
        numbers.size(),
        index -> {
          double[][] buffer = readSparing(numbers.get(index), spare);
          visitor.accept(buffer.clone(), index);
          spare(buffer, spare);
        });
  }

  /** The mean of some trials, which nobody may change. The last one is remembered. */
  public final double[][] mean(List<Integer> numbers, Progress progress) {
    Optional<Mean> known = last.filter(mean -> mean.numbers().equals(numbers));
    if (known.isPresent()) {
      return known.get().values();
    }
    double[][] mean = computeMean(numbers, progress);
    last = Optional.of(new Mean(numbers, mean));
    return mean;
  }

  double[][] computeMean(List<Integer> numbers, Progress progress) {
    double[][] sum = buffer();
    addTo(sum, numbers, progress);
    for (double[] trace : sum) {
      Vectors.scale(trace, 1.0 / numbers.size());
    }
    return sum;
  }

  /** Adds some trials to a sum, in place. */
  public final void addTo(double[][] sum, List<Integer> numbers, Progress progress) {
    long fitting = PARTIAL_SUMS_BYTES / Math.max(1, (long) Double.BYTES * channels * samples);
    int parts =
        (int)
            Math.max(
                1,
                Math.min(
                    Math.max(2, Math.min(MOST_PARTIAL_SUMS, Long.highestOneBit(fitting / 2))),
                    Integer.highestOneBit(numbers.size() / FEWEST_IN_PARTIAL_SUM)));
    double[][][] sums = new double[parts][][];
    AtomicInteger done = new AtomicInteger();
    Progress.NONE.forEach(
        parts,
        part -> {
          sums[part] = part == 0 ? sum : buffer();
          IntConsumer adder = adder(sums[part]);
          for (int k = part; k < numbers.size(); k += parts) {
            adder.accept(numbers.get(k));
            progress.advance((double) done.incrementAndGet() / numbers.size());
          }
        });
    for (int part = 1; part < parts; part++) {
      Matrices.addScaled(sum, 1, sums[part]);
    }
  }

  /** What adds a trial, given its number, to a sum. For one thread. */
  IntConsumer adder(double[][] sum) {
    double[][] buffer = buffer();
    return number -> {
      read(number, buffer);
      Matrices.addScaled(sum, 1, buffer);
    };
  }

  final double[][] checked(double[][] trial) {
    if (trial.length != channels) {
      throw new IllegalArgumentException(
          "A trial has " + trial.length + " traces, and its montage " + channels + " channels.");
    }
    for (double[] trace : trial) {
      if (trace.length != samples) {
        throw new IllegalArgumentException(
            "A trace has " + trace.length + " samples, and its time axis " + samples + ".");
      }
    }
    return trial;
  }

  final void copy(double[][] trial, double[][] buffer) {
    for (int c = 0; c < channels; c++) {
      if (trial[c] != buffer[c]) {
        System.arraycopy(trial[c], 0, buffer[c], 0, samples);
      }
    }
  }
}
