package org.pulsebench.core.plugin;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.core.review.Review;

/** What a job gives to all the contexts below it. */
record JobInputs(
    Map<String, Map<String, Object>> settings,
    Optional<Declaration> command,
    Map<Path, Review> reviews,
    Optional<Carryover> carryover,
    Set<Mode> modes) {
  static final JobInputs NONE =
      new JobInputs(Map.of(), Optional.empty(), Map.of(), Optional.empty(), Set.of());

  JobInputs withSettings(Map<String, Map<String, Object>> other) {
    return new JobInputs(Map.copyOf(other), command, reviews, carryover, modes);
  }

  JobInputs withCommand(Declaration other) {
    return new JobInputs(settings, Optional.of(other), reviews, carryover, modes);
  }

  JobInputs withReviews(Map<Path, Review> other) {
    return new JobInputs(settings, command, Map.copyOf(other), carryover, modes);
  }

  JobInputs withCarryover(Carryover other) {
    return new JobInputs(settings, command, reviews, Optional.of(other), modes);
  }

  JobInputs with(Mode mode) {
    Set<Mode> more = EnumSet.of(mode);
    more.addAll(modes);
    return new JobInputs(settings, command, reviews, carryover, more);
  }

  /** A repetition within a job is not the run that the carryover and the modes are meant for. */
  JobInputs isolated() {
    return new JobInputs(settings, command, reviews, Optional.empty(), Set.of());
  }

  /** Programs of 0.1 and 0.2 attach a carryover or an inspection in place of a mode. */
  boolean has(Mode mode, Context context) {
    return modes.contains(mode)
        || mode == Mode.INSPECTED && context.latest(Inspection.class).isPresent()
        || mode == Mode.LIVE && carryover.isEmpty() && context.latest(Carryover.class).isPresent();
  }

  /** The plug-ins of 0.1 and 0.2 look for these among the attachments. */
  <T> Optional<T> asAttachment(Class<T> type) {
    return Stream.<Object>concat(
            carryover.stream(),
            Stream.of(new Inspection()).filter(one -> modes.contains(Mode.INSPECTED)))
        .filter(one -> one.getClass() == type)
        .map(type::cast)
        .findFirst();
  }
}
