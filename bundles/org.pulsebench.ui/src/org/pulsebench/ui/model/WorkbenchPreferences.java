package org.pulsebench.ui.model;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.jface.preference.PreferenceStore;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.TextFiles;

/**
 * What the workbench remembers between starts, in a preference store of its own. The instance scope
 * would not do: it lies with the layout, which begins anew when a plug-in adds a perspective.
 */
final class WorkbenchPreferences {
  private static final String VERSION_KEY = "version";
  private static final int VERSION = 1;

  private static final String DAMAGED = "it is damaged, or from a newer release.";
  private final Path file;
  private final Consumer<String> warnings;
  private PreferenceStore store = new PreferenceStore();

  /** False once saving would destroy something that could not be set aside. */
  private boolean maySave = true;

  WorkbenchPreferences(Path folder, Consumer<String> warnings) {
    this.file = folder.resolve("workbench.prefs");
    this.warnings = warnings;
    if (Files.exists(file)) {
      load();
    } else {
      migrate(folder);
    }
  }

  private void load() {
    String fault = file + ": " + DAMAGED;
    try (InputStream in = Files.newInputStream(file)) {
      store.load(in);
      if (store.getInt(VERSION_KEY) == VERSION) {
        return;
      }
    } catch (IOException e) {
      fault = "" + new InputException(file, e).getMessage();
    } catch (IllegalArgumentException malformedEscape) {
      // It is set aside like any other damaged file.
    }
    store = new PreferenceStore();
    maySave = setAside(file, fault);
  }

  /** Release 0.1 had a file for each key. They stay, so that it can still be run. */
  private void migrate(Path folder) {
    File[] released =
        folder
            .toFile()
            .listFiles((parent, name) -> name.matches("navigator\\.json|pipeline-.*\\.yaml"));
    for (File old : Objects.requireNonNullElse(released, new File[0])) {
      try {
        store.setValue(old.getName(), TextFiles.read(old.toPath()));
      } catch (IOException | InputException e) {
        setAside(old.toPath(), BackgroundJobs.explain(e));
      }
    }
  }

  private boolean setAside(Path damaged, String fault) {
    Path aside = aside(damaged);
    boolean moved = damaged.toFile().renameTo(aside.toFile());
    warnings.accept(fault + (moved ? " It was set aside as " + aside.getFileName() + "." : ""));
    return moved;
  }

  private static Path aside(Path damaged) {
    return Path.of(damaged + "." + System.currentTimeMillis());
  }

  /**
   * Hands a stored text, if there is one, to a reader, with a path to name in messages. A text that
   * the reader refuses is set aside in a file, so that the next write does not destroy it.
   */
  void read(String key, BiConsumer<String, Path> reader) {
    if (!store.contains(key)) {
      return;
    }
    Path source = file.resolveSibling(key);
    try {
      reader.accept(store.getString(key), source);
    } catch (InputException refusal) {
      try {
        Path aside = Files.writeString(aside(source), store.getString(key));
        warnings.accept(refusal.getMessage() + " It was set aside as " + aside.getFileName() + ".");
        store.setToDefault(key);
        save();
      } catch (IOException e) {
        maySave = false;
        warnings.accept("" + refusal.getMessage());
      }
    }
  }

  /** The same for a record that is stored as JSON. Whatever the reader throws counts as damage. */
  <T> void readJson(String key, Class<T> type, Consumer<T> reader) {
    read(
        key,
        (text, source) -> {
          try {
            reader.accept(new Gson().fromJson(text, type));
          } catch (RuntimeException e) {
            throw new InputException(source, DAMAGED);
          }
        });
  }

  void write(String key, String text) {
    store.setValue(key, text);
    save();
  }

  private void save() {
    String failed = "A change could not be stored for the next start. ";
    if (!maySave) {
      warnings.accept(failed + "Move " + file + " away.");
      return;
    }
    store.setValue(VERSION_KEY, VERSION);
    // The store's own save() writes in place, which a crash would leave half done.
    Path next = Path.of(file + ".new");
    try {
      Files.createDirectories(file.getParent());
      try (OutputStream out = Files.newOutputStream(next)) {
        store.save(out, "Pulsebench workbench");
      }
      Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      warnings.accept(failed + BackgroundJobs.explain(e));
    }
  }

  boolean contains(String key) {
    return store.contains(key);
  }
}
