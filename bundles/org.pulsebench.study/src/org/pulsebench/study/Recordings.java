package org.pulsebench.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
    failed.stream()
        .flatMap(failure -> failure.entry().files().stream())
        .forEach(run -> byName.put(run.name(), recording(run, true, "", Map.of())));
    done.forEach(
        outcome -> {
          for (Entry run : outcome.entry().files()) {
            // A review belongs to one file, so joined runs are opened one by one.
            Map<String, Object> options = new TreeMap<>(outcome.options());
            if (options.remove(Task.RUNS) != null) {
              options.put("file", "" + run.file());
            }
            byName.computeIfAbsent(
                run.name(),
                name -> recording(run, !outcome.doubts().isEmpty(), outcome.job(), options));
          }
        });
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
