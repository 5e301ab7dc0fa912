package org.pulsebench.report.screen;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.review.Review;

/**
 * The peaks of a view model, which a person may move.
 *
 * @param recording the file whose review holds the moves
 * @param condition the label of the trials; empty if there is only one condition
 * @param windows by name, the range in which each peak is sought
 * @param withMoves gives the view model with other moves, without running the job again
 */
public record MovablePeaks(
    Path recording,
    String condition,
    Map<String, Finding.Span> windows,
    Function<List<Review.Peak>, ViewModel> withMoves) {
  /** What stands for the global mean field amplitude among the channels. */
  public static final String GMFA = "GMFA";
}
