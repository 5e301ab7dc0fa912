package org.pulsebench.kit.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Plugin;
import org.pulsebench.core.plugin.Script;
import org.pulsebench.core.plugin.ScriptFailure;
import org.pulsebench.core.text.Words;
import org.pulsebench.kit.Contract;

/**
 * This user's scripts. Each has a folder of its name in the folder of plug-ins, which also holds
 * the modules that it uses.
 */
final class InstalledScripts {
  private InstalledScripts() {}

  /** Checks a script, which runs it on a small example, and copies it. */
  static void install(Path file, Context context) throws IOException {
    Catalog catalog = context.catalog();
    Script script = catalog.scripts().read(file);
    Path folder = PluginArchive.userFolder().resolve(script.name().replaceFirst("\\.\\w+$", ""));
    Optional<Script> namesake = catalog.scripts().find(script.id());
    boolean isTaken =
        namesake
            .map(other -> !other.name().equals(script.name()))
            .orElseGet(
                () ->
                    ExtensionPoint.ALL.stream()
                        .anyMatch(
                            point ->
                                catalog.all(point).stream()
                                    .anyMatch(other -> other.id().equals(script.id()))));
    if (isTaken || !script.name().matches("(?!test_)[\\p{L}\\p{N}].*\\.[a-z]+")) {
      throw new InputException(
          file,
          isTaken
              ? "its id "
                  + Words.quote(script.id())
                  + " is taken by an installed plug-in. Rename the file."
              : "its name is that of a test or a hidden file, or its ending is in capitals. Rename"
                  + " the file.");
    }
    List<String> breaches =
        Contract.breaches(
            extension(script.points().get(0), script), context.task("Checking", 0, 1));
    if (!breaches.isEmpty()) {
      throw ScriptFailure.report(
          file + ": it was not installed. " + String.join(" ", breaches), false);
    }
    boolean replaces = Files.exists(folder);
    try (ResultFolder stage = ResultFolder.openForNewFiles(PluginArchive.userFolder())) {
      for (Path module : script.hashes().keySet()) {
        Files.copy(module, stage.file("new/" + module.getFileName()));
      }
      Files.createDirectories(PluginArchive.userFolder());
      if (replaces) {
        Files.move(folder, stage.file("old"));
      }
      Files.move(stage.file("new"), folder, StandardCopyOption.ATOMIC_MOVE);
    }
    List<Path> modules = script.hashes().keySet().stream().skip(1).map(Path::getFileName).toList();
    context.print(
        "Installed "
            + script.id()
            + (modules.isEmpty() ? "" : ", with " + Words.list(modules) + ",")
            + " in "
            + folder
            + (replaces ? ", in place of the earlier copy." : "."));
  }

  private static <P extends Plugin<?>> Extension<P> extension(
      ExtensionPoint<P> point, Script script) {
    return new Extension<>(
        point,
        new Declaration(script.id(), script.id(), script.description(), script.name(), ""),
        () -> script.factory().apply(point, script.id()));
  }

  /** Removes the script of an id, if this user has installed one. */
  static boolean uninstall(String id, Context context) throws IOException {
    Optional<Path> file =
        context
            .catalog()
            .scripts()
            .find(id)
            .map(Script::file)
            .filter(own -> own.startsWith(PluginArchive.userFolder()));
    if (file.isEmpty()) {
      return false;
    }
    Path entry =
        PluginArchive.userFolder()
            .resolve(PluginArchive.userFolder().relativize(file.get()).getName(0));
    // Closing the stage deletes all that is in it.
    try (ResultFolder stage = ResultFolder.openForNewFiles(PluginArchive.userFolder())) {
      Files.move(entry, stage.file("old"));
    }
    context.print("Removed " + entry + ".");
    return true;
  }
}
