package org.pulsebench.report.screen;

import java.nio.file.Path;
import java.util.function.BiFunction;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;

/**
 * The trials of a view model, of which a person may reject more.
 *
 * @param shown the marks that the view model shows
 * @param preview gives the view model without the trials that a review rejects, from the trials as
 *     they are cleaned already
 */
public record RejectableTrials(
    Path recording, TrialMarks shown, BiFunction<Review, Context, ViewModel> preview) {}
