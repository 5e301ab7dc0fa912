package org.pulsebench.core.internal.review;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.files.Texts;
import org.pulsebench.core.internal.files.Yaml;
import org.pulsebench.core.review.Review;

/** Finds, reads and writes NAME.review.yaml, beside its recording or in the user's own folder. */
public final class ReviewFiles {
  private static final String ENDING = ".review.yaml";
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)#");

  private ReviewFiles() {}

  private static String stem(Path recording) {
    return String.valueOf(recording.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "");
  }

  /** By the recording's folder, since its name alone is that of many others. */
  private static Path own(Path recording) {
    Path folder = recording.toAbsolutePath().resolveSibling(".");
    try {
      folder = folder.toRealPath();
    } catch (IOException absent) {
      folder = folder.normalize();
    }
    return Path.of(System.getProperty("pulsebench.user.plugins", "plugins"))
        .resolveSibling("reviews")
        .resolve(
            UUID.nameUUIDFromBytes(folder.toString().getBytes(StandardCharsets.UTF_8)).toString())
        .resolve(stem(recording) + ENDING);
  }

  private static Optional<Path> beside(Path recording) {
    List<Path> found =
        Stream.of(stem(recording), "" + recording.getFileName())
            .distinct()
            .flatMap(name -> Stream.of(name + ENDING, name + ".review.yml", name + ENDING + ".txt"))
            .map(recording::resolveSibling)
            .filter(Files::exists)
            .toList();
    if (found.size() > 1) {
      throw new InputException(
          found.get(0),
          found.get(1).getFileName() + " is a review of the same recording. Keep one of them.");
    }
    return found.stream().findFirst();
  }

  /**
   * {@return the file that holds a recording's review, if there is one} If both places have one, it
   * is the newer.
   */
  public static Optional<Path> find(Path recording) {
    return Stream.concat(
            Stream.of(own(recording)).filter(Files::exists), beside(recording).stream())
        .max(Comparator.comparingLong(file -> file.toFile().lastModified()));
  }

  /** {@return a recording's review, which is empty if it has no review file} */
  public static Review read(Path recording) {
    return find(recording).map(file -> parse(text(file), file)).orElse(Review.NONE);
  }

  private static String text(Path file) {
    try {
      return Texts.read(file);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** {@return the review that a text holds} */
  public static Review parse(String text, Path file) {
    return new ReviewParser(file).parse(text);
  }

  /** {@return the text of a review file} */
  public static String format(Review review) {
    return "version: "
        + ReviewParser.VERSION
        + "\n"
        + (review.equals(Review.NONE) ? "" : Yaml.format(review.values()));
  }

  /**
   * Stores a review, whole or not at all. The comments of the file that it replaces move to its
   * top.
   */
  public static Path write(Path recording, Review review) {
    String text =
        find(recording)
                .map(ReviewFiles::text)
                .orElse("")
                .lines()
                .filter(COMMENT.asPredicate())
                .map(String::strip)
                .map(line -> (line.startsWith("#") ? "" : "# ") + line + "\n")
                .distinct()
                .collect(Collectors.joining())
            + format(review);
    Path beside = beside(recording).orElse(recording.resolveSibling(stem(recording) + ENDING));
    Path own = own(recording);
    try {
      if (Files.isWritable(beside.toAbsolutePath().resolveSibling("."))
          && (Files.isWritable(beside) || !Files.exists(beside))) {
        replace(beside, text);
        Files.deleteIfExists(own);
        return beside;
      }
    } catch (IOException readOnly) {
      // A network share may say that it can be written, and then refuse.
    }
    try {
      Files.createDirectories(own.getParent());
      replace(own, text);
      return own;
    } catch (IOException e) {
      throw new InputException(own, e);
    }
  }

  private static void replace(Path file, String text) throws IOException {
    Path next = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.move(Files.writeString(next, text), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(next);
    }
  }
}
