package org.pulsebench.ui.browser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;
import org.pulsebench.core.text.Words;
import org.pulsebench.ui.model.Preview;
import org.pulsebench.ui.model.TrialVerdicts;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * What is drawn over the traces.
 *
 * @param trials the verdicts, where the trials are known
 * @param place what the user asked to see
 */
record Annotations(Review review, Optional<TrialVerdicts> trials, Preview.Place place) {
  /** For the data of the preview, with its trials. */
  static Annotations of(TrialLog log, WorkbenchModel model) {
    return new Annotations(
        model.reviews.ofOpen(),
        model
            .recording
            .get()
            .map(
                open ->
                    TrialVerdicts.of(
                        open.files().get(0),
                        model.preview.steps.get() == 0 ? withRejections(log, open, model) : log,
                        open.rateHz(),
                        model.reviews)),
        model.preview.place.get());
  }

  boolean isBad(Montage montage, int channel) {
    return montage.get(channel).fault().isPresent()
        || review.badChannels().stream().anyMatch(name -> montage.find(name).orElse(-1) == channel);
  }

  boolean isRejected(int number) {
    return trials
        .filter(known -> number <= known.log().found() && known.isRejected(number))
        .isPresent();
  }

  /** The marks in words; empty if there are none. */
  String words() {
    TrialMarks marks = trials.map(TrialVerdicts::marks).orElse(review.trials());
    List<String> bad = new ArrayList<>(review.badChannels());
    marks.rejected().forEach(number -> bad.add("trial " + number));
    if (!review.badSpans().isEmpty()) {
      bad.add(Words.count(review.badSpans().size(), "span"));
    }
    return ((bad.isEmpty() ? "" : "Marked bad: " + Words.list(bad) + ".")
            + (marks.kept().isEmpty()
                ? ""
                : " Put back: " + Words.list("trial", marks.kept()) + "."))
        .strip();
  }

  /** The recording as it is knows of no rejection, but the newest result does. */
  private static TrialLog withRejections(TrialLog log, Recording open, WorkbenchModel model) {
    Map<Integer, String> reasons = new HashMap<>();
    for (Inspection.Trials trials : model.results.details(Inspection.Trials.class)) {
      if (trials.recording().equals(open.files().get(0))) {
        trials
            .log()
            .rejected()
            .forEach(
                (number, reason) ->
                    new TrialMarks(
                            List.of(number),
                            List.of(),
                            Map.of(number, trials.log().onset(number) / trials.rateHz()))
                        .among(log, open.rateHz())
                        .rejected()
                        .forEach(own -> reasons.put(own, reason)));
      }
    }
    return log.reject(reasons);
  }
}
