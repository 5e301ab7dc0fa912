package org.pulsebench.core.internal.store;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Vectors;

/** The trials of another source, changed at every reading. */
public final class MappedTrials extends TrialSource {
  private final TrialSource parent;
  private final Change change;
  private final boolean isInPlace;

  /** Whether the mean of the changed trials is the changed mean. */
  private final boolean isLinear;

  private final Queue<double[][]> spare = new ConcurrentLinkedQueue<>();

  /** What is done to a trial. */
  @FunctionalInterface
  public interface Change {
    /**
     * Fills the rows of {@code to}. It may spoil {@code from}, which in place is the same array.
     */
    void apply(int number, double[][] from, double[][] to);
  }

  private MappedTrials(
      TrialSource parent,
      int channels,
      int samples,
      Change change,
      boolean isInPlace,
      boolean isLinear) {
    super(channels, samples);
    this.parent = parent;
    this.change = change;
    this.isInPlace = isInPlace;
    this.isLinear = isLinear;
  }

  /** With a function that changes a trial in place, or returns other arrays of its shape. */
  public static TrialSource of(
      TrialSource parent, BiFunction<Integer, double[][], double[][]> function) {
    Change change =
        (number, from, to) -> {
          double[][] result = parent.checked(function.apply(number, from.clone())).clone();
          // A row that has moved would otherwise be overwritten before it is copied.
          for (int c = 0; c < result.length; c++) {
            if (result[c] != to[c] && Arrays.asList(to).contains(result[c])) {
              result[c] = result[c].clone();
            }
          }
          parent.copy(result, to);
        };
    return new MappedTrials(parent, parent.channels, parent.samples, change, true, false);
  }

  /** With traces of another length. */
  public static TrialSource retimed(
      TrialSource parent, int samples, BiConsumer<double[], double[]> function) {
    Change change =
        (number, from, to) -> {
          for (int c = 0; c < to.length; c++) {
            function.accept(from[c], to[c]);
          }
        };
    return new MappedTrials(parent, parent.channels, samples, change, false, false);
  }

  /** With some of the channels. */
  public static TrialSource picked(TrialSource parent, int[] channels) {
    if (Arrays.equals(channels, IntStream.range(0, parent.channels).toArray())) {
      return parent;
    }
    Change change =
        (number, from, to) -> {
          for (int c = 0; c < to.length; c++) {
            System.arraycopy(from[channels[c]], 0, to[c], 0, parent.samples);
          }
        };
    return new MappedTrials(parent, channels.length, parent.samples, change, false, true);
  }

  /**
   * The same trials, with the changes since an origin known to be linear together, so that the mean
   * costs one trial. Any other source than changes of that origin stays as it is.
   */
  public static TrialSource linearSince(TrialSource origin, TrialSource source) {
    TrialSource start = source;
    while (start != origin && start instanceof MappedTrials mapped) {
      start = mapped.parent;
    }
    return start == origin && source != origin && source instanceof MappedTrials last
        ? new MappedTrials(
            linearSince(origin, last.parent),
            last.channels,
            last.samples,
            last.change,
            last.isInPlace,
            true)
        : source;
  }

  @Override
  public void read(int number, double[][] buffer) {
    if (isInPlace) {
      parent.read(number, buffer);
      change.apply(number, buffer, buffer);
    } else {
      double[][] from = parent.readSparing(number, spare);
      change.apply(number, from, buffer);
      parent.spare(from, spare);
    }
  }

  @Override
  double[][] computeMean(List<Integer> numbers, Progress progress) {
    if (!isLinear) {
      return super.computeMean(numbers, progress);
    }
    // Only the first of a run of linear changes needs to remember its input's mean.
    double[][] from =
        parent instanceof MappedTrials earlier && earlier.isLinear
            ? earlier.computeMean(numbers, progress)
            : Vectors.copy(parent.mean(numbers, progress));
    double[][] to = isInPlace ? from : buffer();
    change.apply(MEAN, from, to);
    return to;
  }
}
