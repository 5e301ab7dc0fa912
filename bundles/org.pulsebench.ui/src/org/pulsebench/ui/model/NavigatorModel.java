package org.pulsebench.ui.model;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.ReviewFile;
import org.pulsebench.core.review.Review;

/**
 * The recordings and the result folders, that the navigator lists. Every change is stored at once.
 */
public final class NavigatorModel {
  private static final String KEY = "navigator.json";
  private static final int VERSION = 1;
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  /** A recording. */
  public record Item(String path, Marks marks) {
    /** Refuses a damaged entry. */
    public Item {
      Path.of(path);
      Objects.requireNonNull(marks);
    }
  }

  /**
   * A folder of results; the command is empty if they were not made here.
   *
   * @param pipeline the text of the pipeline as it was asked for; empty if it is not known
   * @param reviews by recording, the text of the review that was obeyed
   */
  public record Folder(
      String path,
      String command,
      Map<String, Object> options,
      String pipeline,
      Map<String, String> reviews) {
    /** Refuses a damaged entry. Release 0.1 stored neither pipeline nor reviews. */
    public Folder {
      Path.of(path);
      Objects.requireNonNull(command);
      options = Map.copyOf(options);
      pipeline = Objects.requireNonNullElse(pipeline, "");
      reviews = Map.copyOf(Objects.requireNonNullElse(reviews, Map.of()));
    }

    static Folder of(String path, Request request) {
      Map<String, String> reviews = new TreeMap<>();
      request
          .reviews()
          .forEach(
              (recording, review) -> reviews.put(recording.toString(), ReviewFile.format(review)));
      return new Folder(
          path,
          request.command(),
          request.options(),
          request.pipeline().map(PipelineFile::format).orElse(""),
          reviews);
    }

    /** The reviews that were obeyed. What release 0.1 made of a recording knew none. */
    Map<Path, Review> reviewsFor(Optional<Path> recording) {
      Map<Path, Review> obeyed = new HashMap<>();
      recording.filter(file -> pipeline.isEmpty()).ifPresent(file -> obeyed.put(file, Review.NONE));
      reviews.forEach(
          (file, text) -> obeyed.put(Path.of(file), ReviewFile.parse(text, Path.of(path))));
      return obeyed;
    }
  }

  private record Stored(int version, List<Item> recordings, List<Folder> results) {}

  /** The one opened last comes first. */
  public final ObservableValue<List<Item>> recordings = new ObservableValue<>(List.of());

  /** The newest comes first. */
  public final ObservableValue<List<Folder>> results = new ObservableValue<>(List.of());

  private final WorkbenchPreferences store;

  NavigatorModel(WorkbenchPreferences store) {
    this.store = store;
    store.readJson(
        KEY,
        Stored.class,
        stored -> {
          List<Item> items = List.copyOf(stored.recordings());
          List<Folder> folders = List.copyOf(stored.results());
          if (stored.version() != VERSION) {
            throw new IllegalStateException();
          }
          recordings.set(items);
          results.set(folders);
        });
  }

  void dropMarks(Item moved) {
    recordings.set(
        recordings.get().stream()
            .map(item -> item.equals(moved) ? new Item(item.path(), Marks.NONE) : item)
            .toList());
    save();
  }

  /** Puts a recording first. */
  void put(Path recording) {
    Marks marks =
        recordings.get().stream()
            .filter(item -> item.path().equals(recording.toString()))
            .map(Item::marks)
            .findFirst()
            .orElse(Marks.NONE);
    recordings.set(
        Stream.concat(
                Stream.of(new Item(recording.toString(), marks)),
                recordings.get().stream().filter(item -> !item.path().equals(recording.toString())))
            .toList());
    save();
  }

  void put(Folder folder) {
    results.set(
        Stream.concat(
                Stream.of(folder),
                results.get().stream().filter(other -> !other.path().equals(folder.path())))
            .toList());
    save();
  }

  /** Takes a recording or a folder off the list, and leaves its files alone. */
  public void remove(Object entry) {
    recordings.set(recordings.get().stream().filter(item -> !item.equals(entry)).toList());
    results.set(results.get().stream().filter(folder -> !folder.equals(entry)).toList());
    save();
  }

  private void save() {
    store.write(KEY, GSON.toJson(new Stored(VERSION, recordings.get(), results.get())));
  }
}
