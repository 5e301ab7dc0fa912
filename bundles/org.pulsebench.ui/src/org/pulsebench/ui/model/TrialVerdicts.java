package org.pulsebench.ui.model;

import java.nio.file.Path;
import java.util.Optional;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;

/**
 * What becomes of each trial, by the pipeline's last word and the review as it stands.
 *
 * @param log the trials, with the rejections of the pipeline
 * @param rateHz the recording's rate, at which the log counts samples
 * @param marks the review's, under the log's numbers
 */
public record TrialVerdicts(Path recording, TrialLog log, double rateHz, TrialMarks marks) {
  /** Takes the marks from the review, which a watcher then follows. */
  public static TrialVerdicts of(Path recording, TrialLog log, double rateHz, Reviews reviews) {
    return new TrialVerdicts(
        recording, log, rateHz, reviews.of(recording).trials().among(log, rateHz));
  }

  /** A result may be older than the review, so what it says of marks does not count. */
  private Optional<String> objection(int number) {
    return Optional.ofNullable(log.rejected().get(number))
        .filter(reason -> !reason.equals(Review.REASON));
  }

  /** Whether a trial is to be left out. */
  public boolean isRejected(int number) {
    return marks.rejected().contains(number)
        || objection(number).isPresent() && !marks.kept().contains(number);
  }

  /** The verdict on a trial, with its reason. */
  public String words(int number) {
    if (marks.kept().contains(number)) {
      return "Put back by the user"
          + objection(number).map(reason -> ", though it " + reason).orElse("");
    }
    return isRejected(number)
        ? "Rejected: it " + objection(number).orElse(Review.REASON)
        : "Accepted";
  }

  /** When a trial's pulse came. */
  public double seconds(int number) {
    return log.onset(number) / rateHz;
  }

  /** Rejects a trial that is accepted, and puts back one that is rejected. */
  public void toggle(int number, Reviews reviews) {
    boolean rejects = !isRejected(number);
    TrialMarks.Verdict verdict =
        rejects == objection(number).isPresent()
            ? TrialMarks.Verdict.AUTOMATIC
            : rejects ? TrialMarks.Verdict.REJECT : TrialMarks.Verdict.KEEP;
    reviews.change(
        recording, review -> review.withTrials(review.trials().with(number, verdict, log, rateHz)));
  }
}
