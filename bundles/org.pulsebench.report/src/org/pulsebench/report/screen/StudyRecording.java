package org.pulsebench.report.screen;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.review.Review;

/**
 * A row of a study's quality table, with what is needed to review its recording.
 *
 * @param command the job that was run on it; empty if it failed
 * @param options that job's options
 * @param review its review when the study ended; empty if that could not be read
 */
public record StudyRecording(
    String name,
    Path file,
    boolean isDoubtful,
    String command,
    Map<String, Object> options,
    Optional<Review> review) {}
