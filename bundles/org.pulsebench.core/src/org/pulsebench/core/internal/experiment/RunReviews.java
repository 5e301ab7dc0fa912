package org.pulsebench.core.internal.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;

/**
 * Makes one review of those of several runs, each of which counts its trials and seconds from its
 * own start.
 */
final class RunReviews {
  private RunReviews() {}

  static Review join(
      List<Recording> parts,
      List<Runs.Start> starts,
      Montage shared,
      PipelineRunner runner,
      Context context) {
    List<String> bad = new ArrayList<>();
    List<Review.Span> spans = new ArrayList<>();
    List<Integer> rejected = new ArrayList<>();
    List<Integer> kept = new ArrayList<>();
    Map<Integer, Double> timesS = new TreeMap<>();
    List<Review> reviews = starts.stream().map(start -> context.reviewOf(start.file())).toList();
    int before = 0;
    for (int k = 0;
        k < parts.size() && reviews.stream().anyMatch(one -> !one.words().isEmpty());
        k++) {
      Recording part = parts.get(k);
      Review review = reviews.get(k);
      double startS = starts.get(k).sample() / part.rateHz();
      // This also refuses a review that does not fit its run.
      TrialLog log = pulses(part, review, runner, context);
      review.badChannels().stream().filter(name -> shared.find(name).isPresent()).forEach(bad::add);
      review
          .badSpans()
          .forEach(
              span ->
                  spans.add(
                      new Review.Span(
                          startS + span.fromS(),
                          startS + Math.min(span.toS(), part.sampleCount() / part.rateHz()))));
      TrialMarks marks = review.trials().among(log, part.rateHz());
      for (int number : Stream.concat(marks.rejected().stream(), marks.kept().stream()).toList()) {
        (marks.rejected().contains(number) ? rejected : kept).add(before + number);
        timesS.put(before + number, startS + log.onset(number) / part.rateHz());
      }
      before += log.found();
      String left =
          new Review(
                  List.of(),
                  TrialMarks.NONE,
                  List.of(),
                  review.components(),
                  review.peaks(),
                  review.restartsS(),
                  0)
              .words();
      if (!left.isEmpty()) {
        context.report(
            FindingCode.REVIEW_NOT_APPLIED.of(
                "The review of "
                    + starts.get(k).name()
                    + " has decisions that hold only for that run alone ("
                    + left
                    + "), so they were not applied. Take them away, or clean the runs apart."));
      }
    }
    return Review.NONE
        .withBadChannels(bad)
        .withBadSpans(spans)
        .withTrials(new TrialMarks(rejected, kept, timesS));
  }

  /** The pulses of one run, as the pipeline numbers them. */
  private static TrialLog pulses(
      Recording run, Review review, PipelineRunner runner, Context context) {
    Context own =
        context
            .isolated()
            .withReviews(
                Map.of(
                    run.files().get(0).toAbsolutePath().normalize(),
                    Review.NONE
                        .withBadChannels(review.badChannels())
                        .withBadSpans(review.badSpans())
                        .withTrials(review.trials())));
    Data data = run;
    for (int k = 0; k < runner.steps().size() && data.trialLog().found() == 0; k++) {
      data = runner.run(data, k, k + 1, own).result();
    }
    return data.trialLog();
  }
}
