package org.pulsebench.ui.model;

import java.util.List;
import java.util.stream.Stream;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;

/** What release 0.1 stored of a recording's marks, until it has moved to the review file. */
public record Marks(List<String> channels, List<Integer> trials) {
  /** Nothing is marked. */
  public static final Marks NONE = new Marks(List.of(), List.of());

  /** Refuses a damaged entry. */
  public Marks {
    channels = List.copyOf(channels);
    trials = List.copyOf(trials);
  }

  /** A review with these marks too. A trial that it keeps stays kept. */
  Review addedTo(Review review) {
    TrialMarks own = review.trials();
    return review
        .withBadChannels(Stream.concat(review.badChannels().stream(), channels.stream()).toList())
        .withTrials(
            new TrialMarks(
                Stream.concat(
                        own.rejected().stream(),
                        trials.stream().filter(number -> !own.kept().contains(number)))
                    .toList(),
                own.kept(),
                own.timesS()));
  }
}
