package org.pulsebench.core.io;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.files.Checksums;
import org.pulsebench.core.text.Words;

/**
 * Makes results appear whole or not at all. A job writes into a hidden folder and then commits;
 * closing without a commit leaves nothing behind.
 *
 * <p>A commit replaces only files that the same job wrote and nobody changed since, which it knows
 * from the checksums in the folder's {@code .pulsebench}, and never an input.
 */
public final class ResultFolder implements Closeable {
  private final Path folder;
  private final Optional<String> job;
  private final List<Path> inputs = new ArrayList<>();
  private final Path work;
  private final Path stage;

  private ResultFolder(Path folder, Optional<String> job) {
    this.folder = folder;
    this.job = job;
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing)) {
      throw new InputException(
          existing, "it is a file, not a folder. Choose another place for the results.");
    }
    // On the same disk as the results, so that moving them in is a rename.
    work = existing.resolve(".pulsebench-" + Long.toHexString(new Random().nextLong()));
    try {
      stage = Files.createDirectories(work.resolve("new"));
    } catch (IOException e) {
      throw new InputException(folder, e);
    }
  }

  /**
   * Prepares a job's results, which replace those of an earlier run of the same job.
   *
   * @param folder where the results go; it need not exist yet
   * @param job the id of the command
   * @return a place to write, which the caller commits and closes
   * @throws InputException if the folder is a file, or nothing can be written there
   */
  public static ResultFolder open(Path folder, String job) {
    return new ResultFolder(folder, Optional.of(job));
  }

  /**
   * Prepares files that must all be new, and leaves no {@code .pulsebench} beside them.
   *
   * @param folder where the results go; it need not exist yet
   * @return a place to write, which the caller commits and closes
   * @throws InputException if the folder is a file, or nothing can be written there
   */
  public static ResultFolder openForNewFiles(Path folder) {
    return new ResultFolder(folder, Optional.empty());
  }

  /**
   * {@return the files that Pulsebench wrote in a folder, by name, each with its job}
   *
   * @param folder any folder
   * @throws IOException if its {@code .pulsebench} cannot be read
   * @throws InputException if that file has another format
   */
  public static Map<String, String> written(Path folder) throws IOException {
    return ResultManifest.read(folder).jobs();
  }

  /**
   * {@return whether a folder holds a job's results, all as they were written}
   *
   * @param folder any folder
   * @param job the id of the command
   * @throws IOException if a file cannot be read
   * @throws InputException if its {@code .pulsebench} has another format
   */
  public static boolean isIntact(Path folder, String job) throws IOException {
    ResultManifest manifest = ResultManifest.read(folder);
    for (String name : manifest.filesOf(job)) {
      if (!manifest.isUnchanged(name)) {
        return false;
      }
    }
    return !manifest.filesOf(job).isEmpty();
  }

  /**
   * {@return a text that changes with a file's content}
   *
   * @param file is read whole
   * @throws IOException if it cannot be read
   */
  public static String checksum(Path file) throws IOException {
    return Checksums.of(file);
  }

  /**
   * Names inputs, which will not be overwritten or removed.
   *
   * @param files the job's inputs, beside any that were named before
   */
  public void protect(List<Path> files) {
    inputs.addAll(files);
  }

  /**
   * Fails now, and not after the work, if a commit could not place these files.
   *
   * @param names paths from the folder of results
   * @throws InputException if one is an input, or exists and is not an unchanged result
   * @throws IOException if the folder cannot be read
   */
  public void expect(List<String> names) throws IOException {
    ResultManifest manifest = manifest();
    Map<String, String> owners = manifest.jobs();
    for (String name : names) {
      Path target = folder.resolve(name);
      if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        continue;
      }
      if (isInput(target)) {
        throw new InputException(
            target, "it is an input, and a result would overwrite it. Choose another place.");
      }
      String owner = owners.getOrDefault(name, job.orElse(""));
      if (!owner.equals(job.orElse(""))) {
        throw new InputException(
            folder,
            "it holds the results of "
                + Words.quote(owner)
                + ", whose "
                + name
                + " would be overwritten. Choose another folder.");
      }
      if (!manifest.isUnchanged(name)) {
        throw new InputException(
            target,
            (job.isEmpty()
                    ? "it exists already"
                    : "Pulsebench did not write this file, or it has been changed since")
                + ", so it is not overwritten. Move it away, or choose another place.");
      }
    }
  }

  /**
   * {@return where to write a result until the commit} The name may include folders.
   *
   * @param name a path from the folder of results
   * @throws IllegalArgumentException if the name leads out of the folder
   * @throws IOException if its folders cannot be created
   */
  public Path file(String name) throws IOException {
    Path file = stage.resolve(name).normalize();
    if (!file.startsWith(stage.normalize())) {
      throw new IllegalArgumentException(name + " lies outside the results.");
    }
    Files.createDirectories(file.getParent());
    return file;
  }

  /**
   * Moves everything that was written into place.
   *
   * @throws InputException if a file would replace an input, or one that is not an unchanged result
   * @throws IOException if a move fails, after the earlier moves were undone
   */
  public void commit() throws IOException {
    List<String> names;
    try (Stream<Path> files = Files.walk(stage)) {
      names =
          new ArrayList<>(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> stage.relativize(file).toString().replace(File.separatorChar, '/'))
                  .sorted()
                  .toList());
    }
    expect(names);
    List<String> outdated = new ArrayList<>();
    if (job.isPresent()) {
      ResultManifest manifest = manifest();
      for (String name : manifest.filesOf(job.get())) {
        if (!names.contains(name) && manifest.isUnchanged(name) && !isInput(folder.resolve(name))) {
          outdated.add(name);
        }
      }
      manifest.writeNext(stage, job.get(), names, outdated);
      names.add(ResultManifest.NAME);
    }
    if (Files.exists(folder)) {
      outdated.addAll(names);
      exchange(outdated, names);
    } else {
      Files.createDirectories(folder.toAbsolutePath().getParent());
      Files.move(stage, folder);
    }
  }

  /** Moves the old files aside and the new ones in, and undoes it all if a move fails. */
  private void exchange(List<String> leaving, List<String> coming) throws IOException {
    Deque<List<Path>> moves = new ArrayDeque<>();
    try {
      for (String name : leaving) {
        if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
          moves.push(move(folder.resolve(name), work.resolve("old").resolve(name)));
        }
      }
      for (String name : coming) {
        moves.push(move(stage.resolve(name), folder.resolve(name)));
      }
    } catch (IOException e) {
      for (List<Path> done : moves) {
        Files.move(done.get(1), done.get(0));
      }
      throw e;
    }
  }

  private static List<Path> move(Path from, Path to) throws IOException {
    Path parent = to.toAbsolutePath().getParent();
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return List.of(from, Files.move(from, to));
  }

  private ResultManifest manifest() throws IOException {
    return job.isPresent() ? ResultManifest.read(folder) : new ResultManifest(folder);
  }

  private boolean isInput(Path target) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(input) && Files.exists(target) && Files.isSameFile(input, target)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(work)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
