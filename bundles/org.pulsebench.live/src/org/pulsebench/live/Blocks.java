package org.pulsebench.live;

import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.ReviewFile;
import org.pulsebench.core.review.Review;

/**
 * Follows the review of a growing recording, in which the operator marks channels and restarts the
 * average.
 */
final class Blocks {
  private static final long LOOK_NANOS = 100_000_000;
  private final SortedMap<Integer, LiveJob.Local> locals = new TreeMap<>();
  private Review review = Review.NONE;
  private long lookedAt = System.nanoTime() - LOOK_NANOS;

  Review review() {
    return review;
  }

  /**
   * Whether the review has changed. One that cannot be read, as while it is being typed, leaves the
   * last in force.
   */
  boolean hasNews(Path recording) {
    if (System.nanoTime() - lookedAt < LOOK_NANOS) {
      return false;
    }
    lookedAt = System.nanoTime();
    return reread(recording);
  }

  boolean reread(Path recording) {
    Review before = review;
    try {
      review = ReviewFile.read(recording);
    } catch (InputException toldAtTheEnd) {
      return false;
    }
    return !review.equals(before);
  }

  /** The block, from 1, that the newest restart began. */
  int newest() {
    return review.restartsS().size() + 1;
  }

  /** The block, from 1, that holds a sample. */
  int at(long sample, double rateHz) {
    return 1
        + (int)
            review.restartsS().stream()
                .filter(seconds -> Math.round(seconds * rateHz) <= sample)
                .count();
  }

  void keep(int block, LiveJob.Local local) {
    locals.tailMap(block).clear();
    locals.put(block, local);
  }

  /** The last state of each block so far. */
  SortedMap<Integer, LiveJob.Local> locals() {
    return new TreeMap<>(locals);
  }
}
