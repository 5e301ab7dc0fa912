package org.pulsebench.ui.model;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;

/**
 * The recordings with their marks, and the result folders, that the navigator lists. Every change
 * is stored at once.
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

  /** A folder of results; the command is empty if they were not made here. */
  public record Folder(String path, String command, Map<String, Object> options) {
    /** Refuses a damaged entry. */
    public Folder {
      Path.of(path);
      Objects.requireNonNull(command);
      options = Map.copyOf(options);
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
    store.read(
        KEY,
        (text, source) -> {
          try {
            Stored stored = GSON.fromJson(text, Stored.class);
            List<Item> items = List.copyOf(stored.recordings());
            List<Folder> folders = List.copyOf(stored.results());
            if (stored.version() != VERSION) {
              throw new IllegalStateException();
            }
            recordings.set(items);
            results.set(folders);
          } catch (RuntimeException e) {
            throw new InputException(source, "it is damaged, or from a newer release.");
          }
        });
  }

  /** A recording's marks. */
  public Marks marks(Path recording) {
    return recordings.get().stream()
        .filter(item -> item.path().equals(recording.toString()))
        .map(Item::marks)
        .findFirst()
        .orElse(Marks.NONE);
  }

  /** Puts a recording first, with these marks. */
  public void put(Path recording, Marks marks) {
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
