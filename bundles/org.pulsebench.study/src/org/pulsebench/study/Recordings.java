package org.pulsebench.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.ReviewFile;
import org.pulsebench.core.review.Review;
import org.pulsebench.report.screen.StudyRecording;

/**
 * Tells the workbench where a study's recordings lie and how each was run, so that they can be
 * reviewed.
 */
final class Recordings {
  private Recordings() {}

  /** The failed ones first, and each once, though it may have several conditions. */
  static List<Object> of(List<Study.Failure> failed, Stream<RecordingResult> done) {
    Map<String, StudyRecording> byName = new LinkedHashMap<>();
    failed.forEach(
        failure ->
            byName.put(failure.entry().name(), recording(failure.entry(), true, "", Map.of())));
    done.forEach(
        outcome ->
            byName.computeIfAbsent(
                outcome.entry().name(),
                name ->
                    recording(
                        outcome.entry(),
                        !outcome.doubts().isEmpty(),
                        outcome.job(),
                        outcome.options())));
    return List.copyOf(byName.values());
  }

  private static StudyRecording recording(
      Entry entry, boolean isDoubtful, String job, Map<String, Object> options) {
    Optional<Review> review;
    try {
      review = Optional.of(ReviewFile.read(entry.file()));
    } catch (InputException namedInTheTable) {
      review = Optional.empty();
    }
    return new StudyRecording(
        entry.name(), entry.file().toAbsolutePath().normalize(), isDoubtful, job, options, review);
  }
}
