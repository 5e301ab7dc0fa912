package org.pulsebench.contrast;

import java.util.List;
import java.util.Optional;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.review.Review;

/**
 * What is compared.
 *
 * @param cells in the question's order, all on the same channels and times
 * @param subjects empty for a test over trials
 * @param sharedError an error of cleaning that does not cancel between the sides
 * @param bridged later spans that hold no data
 * @param methods how the responses were made, and made comparable
 * @param reviews the review that each side obeyed; none for a study, whose results have their own
 */
record Design(
    String title,
    Question question,
    List<Group> cells,
    Optional<Subjects> subjects,
    SharedError sharedError,
    List<BridgedSpan> bridged,
    List<Run.Method> methods,
    Pipeline pipeline,
    List<Review> reviews) {
  String unit() {
    return subjects.isPresent() ? "subject" : "trial";
  }

  /** The number of subjects or trials. */
  int size() {
    return subjects
        .map(own -> own.names().size())
        .orElseGet(() -> cells.stream().mapToInt(Group::size).sum());
  }
}
