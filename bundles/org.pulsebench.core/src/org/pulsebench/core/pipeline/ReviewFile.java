package org.pulsebench.core.pipeline;

import java.nio.file.Path;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.review.ReviewFiles;
import org.pulsebench.core.review.Review;

/**
 * Finds, reads and writes NAME.review.yaml. It lies beside its recording or, where that folder is
 * read-only, in the user's own.
 *
 * @since 0.2
 */
public final class ReviewFile {
  private ReviewFile() {}

  /**
   * {@return the file that holds a recording's review, if there is one} If both places have one, it
   * is the newer.
   *
   * @param recording the recording's file
   */
  public static Optional<Path> find(Path recording) {
    return ReviewFiles.find(recording);
  }

  /**
   * {@return a recording's review, which is empty if it has no review file}
   *
   * @param recording the recording's file
   */
  public static Review read(Path recording) {
    return ReviewFiles.read(recording);
  }

  /**
   * {@return the review that a text holds}
   *
   * @param text as in a review file
   * @param file what messages call it
   */
  public static Review parse(String text, Path file) {
    return ReviewFiles.parse(text, file);
  }

  /**
   * {@return the text of a review file}
   *
   * @param review the decisions
   */
  public static String format(Review review) {
    return ReviewFiles.format(review);
  }

  /**
   * Stores a review, whole or not at all. The comments of the file that it replaces move to its
   * top.
   *
   * @param recording the recording's file
   * @param review the decisions
   * @return the file that was written
   * @throws InputException if neither place can be written
   */
  public static Path write(Path recording, Review review) {
    return ReviewFiles.write(recording, review);
  }
}
