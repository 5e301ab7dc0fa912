package org.pulsebench.releng;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/**
 * Makes an application of each Pulsebench.app under a folder. Tycho does that only for products
 * with Equinox's launcher.
 */
final class MacBundle {
  private MacBundle() {}

  /** Takes the folder of products, the folder of templates, and the version. */
  public static void main(String[] args) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(args[0]), 5)) {
      for (Path app : files.filter(file -> file.endsWith("Pulsebench.app")).toList()) {
        complete(app, Path.of(args[1]), args[2].replace("-SNAPSHOT", ""));
      }
    }
  }

  private static void complete(Path app, Path templates, String version) throws IOException {
    Path contents = app.resolve("Contents");
    Files.writeString(
        contents.resolve("Info.plist"),
        Files.readString(templates.resolve("Info.plist"))
            .replace("@version@", version)
            .replace("@architecture@", app.getParent().endsWith("aarch64") ? "arm64" : "x86_64"));
    Path script = Files.createDirectories(contents.resolve("MacOS")).resolve("pulsebench");
    Files.copy(templates.resolve("MacOS/pulsebench"), script, StandardCopyOption.REPLACE_EXISTING);
    if (!script.toFile().setExecutable(true, false)) {
      throw new IOException(script + " cannot be made executable.");
    }
  }
}
