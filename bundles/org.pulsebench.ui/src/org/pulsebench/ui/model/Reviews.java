package org.pulsebench.ui.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.pipeline.ReviewFile;
import org.pulsebench.core.review.Review;

/**
 * The review files of the recordings that the window has seen. Every decision is stored at once,
 * and can be undone.
 */
public final class Reviews {
  private final WorkbenchModel model;

  /** Empty for a file that cannot be read. */
  private final Map<Path, Optional<Review>> known = new HashMap<>();

  private final ObservableValue<Object> changed = new ObservableValue<>(new Object());
  private final List<Runnable> forgetUndo = new ArrayList<>();

  Reviews(WorkbenchModel model) {
    this.model = model;
  }

  /** A recording's review, which a watcher then follows; empty if its file is at fault. */
  Optional<Review> find(Path recording) {
    changed.get();
    return known.computeIfAbsent(recording, this::read);
  }

  /** The same, with no decision in place of a faulty file. */
  public Review of(Path recording) {
    return find(recording).orElse(Review.NONE);
  }

  /** That of the open recording. */
  public Review ofOpen() {
    return model.file().map(this::of).orElse(Review.NONE);
  }

  /** Whether the window has seen another review of a recording than this. It reads no file. */
  boolean differsFrom(Path recording, Optional<Review> review) {
    changed.get();
    return !known.getOrDefault(recording, review).equals(review);
  }

  private Optional<Review> read(Path recording) {
    try {
      return Optional.of(ReviewFile.read(recording));
    } catch (InputException e) {
      model.jobs.later(() -> model.notice("" + e.getMessage()));
      return Optional.empty();
    }
  }

  /** Takes up what was edited by hand or in another window. */
  public void refresh() {
    Map<Path, Optional<Review>> before = Map.copyOf(known);
    known.replaceAll((recording, review) -> read(recording));
    if (!known.equals(before)) {
      changed.set(new Object());
    }
  }

  /** Changes a review as its file has it now. */
  public void change(Path recording, UnaryOperator<Review> change) {
    try {
      Review before = ReviewFile.read(recording);
      Review after = change.apply(before);
      if (!after.equals(before)) {
        store(recording, after);
        forgetUndo.add(
            model
                .document()
                .offerUndo(
                    () -> restore(recording, after, before),
                    () -> restore(recording, before, after)));
      }
    } catch (InputException e) {
      model.jobs.tell("The decision was not stored", "" + e.getMessage());
    }
  }

  private void restore(Path recording, Review expected, Review wanted) {
    try {
      if (!ReviewFile.read(recording).equals(expected)) {
        throw new InputException(
            recording,
            "its review was changed elsewhere in the meantime, so it was left as it is.");
      }
      store(recording, wanted);
    } catch (InputException e) {
      model.jobs.tell("Review", "" + e.getMessage());
    }
  }

  private void store(Path recording, Review review) {
    Path file = ReviewFile.write(recording, review);
    if (!Objects.equals(file.getParent(), recording.getParent())) {
      model.notice(
          "The review of "
              + UiText.name(recording)
              + " cannot be written beside it, so it is kept as "
              + file
              + ".");
    }
    known.put(recording, Optional.of(review));
    changed.set(new Object());
  }

  /** Marks a channel bad, or takes the mark away, however the file spells it. */
  public void toggleChannel(Path recording, Montage montage, String name) {
    change(
        recording,
        review -> {
          List<String> names = new ArrayList<>(review.badChannels());
          if (!names.removeIf(other -> montage.find(other).equals(montage.find(name)))) {
            names.add(name);
          }
          return review.withBadChannels(names);
        });
  }

  /** Undo must not change a recording that is no longer in view. */
  void forgetRecording() {
    forgetUndo.forEach(Runnable::run);
    forgetUndo.clear();
  }

  /**
   * Moves the marks of release 0.1 to review files. Those of a recording that is out of reach wait
   * for it.
   */
  void migrate() {
    for (NavigatorModel.Item item : model.navigator.recordings.get()) {
      Path recording = Path.of(item.path());
      if (!item.marks().equals(Marks.NONE) && Files.exists(recording)) {
        try {
          store(recording, item.marks().addedTo(ReviewFile.read(recording)));
          model.navigator.dropMarks(item);
          model.notice(
              "The marks of "
                  + UiText.name(recording)
                  + " have moved to its review file, which every job obeys.");
        } catch (InputException e) {
          model.notice(
              "The marks of "
                  + UiText.name(recording)
                  + " are not applied, as they could not move to its review file. "
                  + e.getMessage());
        }
      }
    }
  }
}
