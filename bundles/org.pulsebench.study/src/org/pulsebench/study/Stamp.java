package org.pulsebench.study;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;

/**
 * What a result was made from. It lies in the recording's folder of results; one that cannot be
 * read only causes a new run.
 *
 * @param refusal why an optional job gave no result; empty if it did
 */
record Stamp(int version, String fingerprint, List<Seen> inputs, String refusal) {
  private static final int VERSION = 1;
  static final Gson JSON = new Gson();

  /**
   * A file is read again only if its size or dates have changed, and counts as changed only if its
   * content has.
   */
  record Seen(String name, String dates, String checksum) {}

  private static Path place(Task task, Task.Call call) {
    return Path.of(task.folder(), ".study-" + call.command() + ".json");
  }

  static Stamp of(Task.Call call, List<Path> files) throws IOException {
    List<Seen> inputs = new ArrayList<>();
    for (Path file : files) {
      inputs.add(new Seen("" + file.getFileName(), dates(file), ResultFolder.checksum(file)));
    }
    return new Stamp(VERSION, call.fingerprint(), inputs, "");
  }

  /** Copying can keep the date of a file, but not that of its inode. */
  private static String dates(Path file) throws IOException {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    return new TreeMap<>(
            Files.readAttributes(
                file,
                unix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime,creationTime"))
        .toString();
  }

  Stamp refused(String reason) {
    return new Stamp(version, fingerprint, inputs, reason);
  }

  void write(Task task, Task.Call call) throws IOException {
    Files.writeString(place(task, call), JSON.toJson(this));
  }

  static void delete(Task task, Task.Call call) throws IOException {
    if (Files.exists(place(task, call))) {
      Files.delete(place(task, call));
    }
  }

  static Optional<Stamp> read(Task task, Task.Call call) {
    try {
      return Optional.ofNullable(JSON.fromJson(Files.readString(place(task, call)), Stamp.class))
          .filter(
              stamp -> stamp.version == VERSION && call.fingerprint().equals(stamp.fingerprint));
    } catch (IOException | JsonParseException missingOrTorn) {
      return Optional.empty();
    }
  }

  /**
   * Whether a call's results are whole, and are what it would give now. They name every bundle that
   * ran, those of the readers too.
   */
  static boolean holds(Task task, Task.Call call, List<Path> files, Catalog catalog) {
    try {
      Optional<Stamp> stamp = read(task, call);
      return stamp.isPresent()
          && stamp.get().saw(files)
          && (!stamp.get().refusal.isEmpty()
              || ResultFolder.isIntact(call.out(), call.command())
                  && PipelineFile.read(call.out().resolve("pipeline.yaml"), catalog)
                      .changedCode(catalog)
                      .isEmpty());
    } catch (IOException | InputException damaged) {
      return false;
    }
  }

  /** The same for a job that runs no pipeline, and whose fingerprint names all its code. */
  static boolean isIntact(Task task, Task.Call call, List<Path> files) throws IOException {
    Optional<Stamp> stamp = read(task, call);
    return stamp.isPresent()
        && stamp.get().saw(files)
        && ResultFolder.isIntact(call.out(), call.command());
  }

  private boolean saw(List<Path> files) throws IOException {
    boolean same = files.size() == inputs.size();
    for (int k = 0; k < files.size() && same; k++) {
      Seen seen = inputs.get(k);
      same =
          seen.name.equals("" + files.get(k).getFileName())
              && (seen.dates.equals(dates(files.get(k)))
                  || seen.checksum.equals(ResultFolder.checksum(files.get(k))));
    }
    return same;
  }
}
