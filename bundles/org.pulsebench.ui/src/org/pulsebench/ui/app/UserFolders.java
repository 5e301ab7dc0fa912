package org.pulsebench.ui.app;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;

/** The user's folders: one in which the workbench remembers things, and one for results. */
final class UserFolders implements Closeable {
  /**
   * They come with a bundle that release 0.1 had too, so they must not cost the user that release's
   * layout.
   */
  private static final List<String> LATER_PERSPECTIVES =
      List.of("org.pulsebench.ui.tms.review", "org.pulsebench.ui.tms.contrast");

  private static final String LAYOUT_FILE =
      ".metadata/.plugins/org.eclipse.e4.workbench/workbench.xmi";

  final Path settings;
  final Path results;

  /** Whether this window has the first claim. Another works on a copy, which it does not keep. */
  final boolean isFirst;

  private final Closeable release;

  /** Where the layout is kept between starts. */
  private final Path layout;

  /** Eclipse's instance location: the same folder, unless no URL can name that. */
  private final Path instance;

  private UserFolders(Path settings, boolean isFirst, Closeable release) throws IOException {
    this.settings = settings;
    this.isFirst = isFirst;
    this.release = release;
    results = folder("PULSEBENCH_RESULTS").orElse(user().resolve("Pulsebench"));
    // Products with other perspectives must not restore each other's views.
    int perspectives =
        Stream.of(
                Platform.getExtensionRegistry()
                    .getConfigurationElementsFor("org.eclipse.ui.perspectives"))
            .map(element -> element.getAttribute("id"))
            .filter(id -> !LATER_PERSPECTIVES.contains(id))
            .sorted()
            .toList()
            .hashCode();
    layout =
        Files.createDirectories(settings.resolve("layout-" + Integer.toHexString(perspectives)));
    // Equinox cuts a URL at a # or ?, and not all of Eclipse decodes what follows a %.
    instance =
        layout.toRealPath().toString().matches("(?s).*[#?%].*")
            ? Files.createTempDirectory("pulsebench")
            : layout;
    copyLayout(layout, instance);
    Platform.getInstanceLocation().set(new URL("file", null, instance + File.separator), false);
  }

  private static void copyLayout(Path from, Path to) throws IOException {
    if (!from.equals(to) && Files.exists(from.resolve(LAYOUT_FILE))) {
      Files.createDirectories(to.resolve(LAYOUT_FILE).getParent());
      Files.copy(
          from.resolve(LAYOUT_FILE), to.resolve(LAYOUT_FILE), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static Optional<Path> folder(String variable) {
    return Optional.of(Path.of(System.getenv().getOrDefault(variable, "")))
        .filter(Path::isAbsolute);
  }

  private static Path user() {
    return folder("HOME").orElse(Path.of(System.getProperty("user.home")));
  }

  static UserFolders claim() throws IOException {
    Path usual =
        folder("XDG_CONFIG_HOME")
            .or(() -> folder("APPDATA"))
            .orElse(user().resolve(".config"))
            .resolve("pulsebench");
    try {
      FileChannel lock =
          FileChannel.open(
              Files.createDirectories(usual).resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      if (lock.tryLock() != null) {
        return new UserFolders(usual, true, lock);
      }
      lock.close();
    } catch (IOException readOnly) {
      // A copy serves, as it does for a second window.
    }
    Path copy = Files.createTempDirectory("pulsebench");
    for (File file :
        Objects.requireNonNullElse(
            usual.toFile().listFiles(one -> one.getName().matches(".*\\.(prefs|json|yaml)")),
            new File[0])) {
      Files.copy(file.toPath(), copy.resolve(file.getName()));
    }
    return new UserFolders(copy, false, () -> {});
  }

  @Override
  public void close() throws IOException {
    try (release) {
      copyLayout(instance, layout);
    }
  }
}
