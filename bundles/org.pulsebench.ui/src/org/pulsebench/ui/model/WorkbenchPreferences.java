package org.pulsebench.ui.model;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import org.pulsebench.core.InputException;

/** The small files in which the workbench remembers things between starts. */
final class WorkbenchPreferences {
  private final Path folder;
  private final Consumer<String> warnings;

  @FunctionalInterface
  interface Use {
    void of(Path file) throws IOException;
  }

  WorkbenchPreferences(Path folder, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
  }

  /** A file that cannot be used is set aside, so that the next write does not destroy it. */
  void read(String name, Use reader) {
    Path file = folder.resolve(name);
    try {
      if (Files.exists(file)) {
        reader.of(file);
      }
    } catch (IOException | InputException e) {
      File aside = new File(file + "." + System.currentTimeMillis());
      warnings.accept(
          BackgroundJobs.explain(e)
              + (file.toFile().renameTo(aside)
                  ? " It was set aside as " + aside.getName() + "."
                  : ""));
    }
  }

  void write(String name, Use writer) {
    try {
      Path next = Files.createDirectories(folder).resolve(name + ".new");
      writer.of(next);
      Files.move(next, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      warnings.accept(
          "A change could not be stored for the next start. " + BackgroundJobs.explain(e));
    }
  }
}
