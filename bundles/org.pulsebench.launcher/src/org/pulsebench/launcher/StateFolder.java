package org.pulsebench.launcher;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The folder that Equinox writes to, outside the installation, which may be read-only.
 *
 * <p>A process locks the first free folder in the user's cache, so none is shared and their number
 * never exceeds the processes that ran at once. What a folder holds is reused only if it was closed
 * cleanly with the same jars.
 */
final class StateFolder implements Closeable {
  private static final int MOST_FOLDERS = 256;

  private final Path path;
  private final String fingerprint;
  private final Closeable release;

  private StateFolder(Path path, String fingerprint, Closeable release) {
    this.path = path;
    this.fingerprint = fingerprint;
    this.release = release;
  }

  static StateFolder claim(Path home, String fingerprint) throws IOException {
    try {
      return inCache(
          cache().resolve("pulsebench/equinox").resolve(Integer.toHexString(home.hashCode())),
          fingerprint);
    } catch (IOException noCache) {
      Path temporary = Files.createTempDirectory("pulsebench");
      return new StateFolder(temporary, fingerprint, () -> delete(temporary));
    }
  }

  private static Path cache() throws IOException {
    for (String variable : List.of("XDG_CACHE_HOME", "LOCALAPPDATA", "HOME")) {
      Path folder = Path.of(System.getenv().getOrDefault(variable, ""));
      if (folder.isAbsolute() && Launcher.fitsUrl(folder)) {
        return variable.equals("HOME") ? folder.resolve(".cache") : folder;
      }
    }
    throw new IOException("no cache folder");
  }

  private static StateFolder inCache(Path parent, String fingerprint) throws IOException {
    Files.createDirectories(parent);
    for (int number = 0; number < MOST_FOLDERS; number++) {
      FileChannel lock =
          FileChannel.open(
              parent.resolve(number + ".lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      if (lock.tryLock() != null) {
        StateFolder state = new StateFolder(parent.resolve("" + number), fingerprint, lock);
        state.prepare();
        return state;
      }
      lock.close();
    }
    throw new IOException("every cache folder is in use");
  }

  private void prepare() throws IOException {
    Path mark = path.resolve("intact");
    if (Files.exists(mark) && Files.readString(mark).equals(fingerprint)) {
      Files.delete(mark);
    } else if (Files.exists(path)) {
      delete(path);
    }
    Files.createDirectories(path);
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  Path path() {
    return path;
  }

  /** Call once Equinox has shut down and saved its state. */
  void markIntact() {
    try {
      Files.writeString(path.resolve("intact"), fingerprint);
    } catch (IOException fullDisk) {
      // The job is done; without the mark the next start is merely slower.
    }
  }

  @Override
  public void close() throws IOException {
    release.close();
  }
}
