package org.pulsebench.core.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.files.Checksums;

/**
 * The list of the files that Pulsebench wrote in a folder: a checksum, the job and the name each.
 */
final class ResultManifest {
  static final String NAME = ".pulsebench";
  private static final String FIRST_LINE = "Pulsebench results, version 1";

  private final Path folder;
  private final Map<String, Entry> entries = new TreeMap<>();

  private record Entry(String checksum, String job) {}

  ResultManifest(Path folder) {
    this.folder = folder;
  }

  static ResultManifest read(Path folder) throws IOException {
    ResultManifest manifest = new ResultManifest(folder);
    Path file = folder.resolve(NAME);
    if (Files.exists(file)) {
      List<String> lines = TextFiles.read(file).lines().toList();
      if (lines.isEmpty() || !lines.get(0).equals(FIRST_LINE)) {
        throw new InputException(file, "this release did not write it. Choose another folder.");
      }
      for (String line : lines) {
        String[] parts = line.split("\t", 3);
        // A name that leads out of the folder must never be replaced or removed.
        if (parts.length == 3 && !parts[2].matches("[/\\\\].*|.*(\\.\\.|:|\\p{Cc}).*")) {
          manifest.entries.put(parts[2], new Entry(parts[0], parts[1]));
        }
      }
    }
    return manifest;
  }

  List<String> filesOf(String job) {
    return entries.keySet().stream().filter(name -> entries.get(name).job().equals(job)).toList();
  }

  Map<String, String> jobs() {
    Map<String, String> jobs = new TreeMap<>();
    entries.forEach((name, entry) -> jobs.put(name, entry.job()));
    return jobs;
  }

  boolean isUnchanged(String name) throws IOException {
    Path file = folder.resolve(name);
    return entries.containsKey(name)
        && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && entries.get(name).checksum().equals(Checksums.of(file));
  }

  /** Writes into the stage the manifest that will hold once its files are in place. */
  void writeNext(Path stage, String job, List<String> added, List<String> removed)
      throws IOException {
    Map<String, Entry> next = new TreeMap<>(entries);
    removed.forEach(next::remove);
    for (String name : added) {
      next.put(name, new Entry(Checksums.of(stage.resolve(name)), job));
    }
    StringBuilder text = new StringBuilder(FIRST_LINE + "\n");
    next.forEach(
        (name, entry) -> text.append(entry.checksum() + "\t" + entry.job() + "\t" + name + "\n"));
    Files.writeString(stage.resolve(NAME), text);
  }
}
