package org.pulsebench.kit.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Deletes a jar or a script from the folder of this user's plug-ins. */
public final class UninstallCommand implements Command<UninstallCommand.Options> {
  /** The arguments of {@code pulsebench uninstall}. */
  public record Options(
      @Setting(
              label = "Plug-in",
              positional = true,
              required = true,
              placeholder = "ID",
              help = "A plug-in's id or its bundle's name. All that is in the same jar goes too.")
          String id) {}

  @Override
  public void run(Options options, Context context) throws IOException {
    String id = options.id();
    if (InstalledScripts.uninstall(id, context)) {
      return;
    }
    Map<String, List<String>> installed = idsByBundle();
    List<String> bundles =
        installed.containsKey(id)
            ? List.of(id)
            : installed.keySet().stream().filter(one -> installed.get(one).contains(id)).toList();
    if (bundles.isEmpty()) {
      List<String> known = new ArrayList<>(installed.keySet());
      installed.values().forEach(known::addAll);
      throw new InputException(
          "You have installed no plug-in "
              + Words.quote(id)
              + ". "
              + (known.isEmpty() ? "" : Words.suggest(id, known) + " ")
              + "One in dropins/ or on PULSEBENCH_PLUGINS goes when you take its file away.");
    }
    if (bundles.size() > 1) {
      throw new InputException(
          Words.quote(id) + " is in the bundles " + Words.list(bundles) + ". Name one of these.");
    }
    String bundle = bundles.get(0);
    Files.delete(PluginArchive.userFolder().resolve(bundle + ".jar"));
    List<String> ids = installed.get(bundle);
    context.print("Removed " + bundle + (ids.isEmpty() ? "." : ", with " + Words.list(ids) + "."));
  }

  private static Map<String, List<String>> idsByBundle() throws IOException {
    Map<String, List<String>> ids = new TreeMap<>();
    if (Files.isDirectory(PluginArchive.userFolder())) {
      try (Stream<Path> files = Files.list(PluginArchive.userFolder())) {
        files
            .filter(file -> file.toString().endsWith(".jar"))
            .forEach(
                jar -> ids.put(("" + jar.getFileName()).replaceFirst("\\.jar$", ""), ids(jar)));
      }
    }
    return ids;
  }

  private static List<String> ids(Path jar) {
    try {
      return PluginArchive.read(jar).ids();
    } catch (InputException damaged) {
      // It can still be removed by its bundle's name.
      return List.of();
    }
  }
}
