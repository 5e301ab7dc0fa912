package org.pulsebench.scripts;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.osgi.framework.FrameworkUtil;
import org.pulsebench.core.plugin.ScriptFailure;

/**
 * How to start our program in an interpreter.
 *
 * @param language the interpreter's name, for messages
 * @param variable the environment variable that may name it
 * @param programs what is looked for on the PATH otherwise
 * @param resources the bundle's folder that holds our program
 * @param command gives the process for an interpreter and a private folder, into which that folder
 *     was copied
 */
record Host(
    String language,
    String variable,
    List<String> programs,
    String resources,
    BiFunction<Path, Path, ProcessBuilder> command) {
  /** The interpreter, for the user of it that is named. */
  Path find(String user) {
    String named = System.getenv().getOrDefault(variable, "").strip();
    Stream<Path> candidates =
        new File(named).getParent() != null
            ? Stream.of(Path.of(named))
            : (named.isEmpty() ? programs : List.of(named)).stream().flatMap(Host::onPath);
    return candidates
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .map(Path::toAbsolutePath)
        .orElseThrow(
            () ->
                ScriptFailure.report(
                    user
                        + " needs "
                        + language
                        + ", but "
                        + (named.isEmpty()
                            ? "no "
                                + String.join(" or ", programs)
                                + " is on the PATH. Install it, or name it in "
                                + variable
                                + "."
                            : variable
                                + " names "
                                + named
                                + ", which is no program. Correct or unset it."),
                    false));
  }

  private static Stream<Path> onPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .filter(folder -> !folder.isBlank())
        .flatMap(folder -> Stream.of("", ".exe").map(ending -> Path.of(folder, program + ending)));
  }

  void copyResources(Path folder) throws IOException {
    Path target = Files.createDirectory(folder.resolve(new File(resources).getName()));
    for (URL entry :
        Collections.list(
            FrameworkUtil.getBundle(Host.class).findEntries(resources, "*.*", false))) {
      try (InputStream in = entry.openStream()) {
        Files.copy(in, target.resolve(new File(entry.getPath()).getName()));
      }
    }
  }
}
