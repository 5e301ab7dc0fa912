package org.pulsebench.contrast;

import java.util.List;
import java.util.function.BiFunction;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.review.Review;

/**
 * What is compared.
 *
 * @param unit "trial" or "subject"
 * @param isPaired whether the members of the two groups belong together, in order
 * @param sharedErrorUv by channel and time, the standard deviation of an error of cleaning that
 *     does not cancel between the groups
 * @param bridged later spans that hold no data
 * @param methods how the responses were made
 * @param reviews the review that each side obeyed; none for a study, whose results have their own
 */
record Design(
    String title,
    Group first,
    Group second,
    String unit,
    boolean isPaired,
    BiFunction<String, Double, Double> sharedErrorUv,
    List<BridgedSpan> bridged,
    List<Run.Method> methods,
    Pipeline pipeline,
    List<Review> reviews) {}
