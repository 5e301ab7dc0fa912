package org.pulsebench.formats;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Finds the other files of a recording. */
public final class SiblingFiles {
  private SiblingFiles() {}

  /** The file beside a header with the same name and another ending. */
  public static Path sibling(Path header, String suffix) {
    String name = String.valueOf(header.getFileName());
    return header.resolveSibling(name.substring(0, name.lastIndexOf('.')) + suffix);
  }

  /** Finds a file that a header names or, since people rename them all, the header's namesake. */
  public static Optional<Path> locate(
      Path file, String given, Context context, String... suffixes) {
    String base = String.valueOf(sibling(file, "").getFileName());
    String name = given.replaceAll(".*[/\\\\]", "").replace("$b", base);
    Optional<Path> namesake =
        Stream.of(suffixes)
            .flatMap(suffix -> Stream.of(suffix, suffix.toUpperCase(Locale.ROOT)))
            .sorted(Comparator.comparing(suffix -> !name.endsWith(suffix)))
            .map(suffix -> sibling(file, suffix))
            .filter(Files::isRegularFile)
            .findFirst();
    if (new File(file.toAbsolutePath().getParent().toFile(), name).isFile()) {
      if (namesake.isPresent() && !name.regionMatches(true, 0, base + ".", 0, base.length() + 1)) {
        context.report(
            FindingCode.FILE_MISMATCH.of(
                "The header names "
                    + Words.quote(name)
                    + ", which was read, but "
                    + namesake.get().getFileName()
                    + " lies beside it too. If the files were renamed, correct the header."));
      }
      return Optional.of(file.resolveSibling(name));
    }
    namesake.ifPresent(
        other ->
            context.report(
                FindingCode.INPUT_INTERPRETED.of(
                    "The header names "
                        + Words.quote(name)
                        + ", which is missing; "
                        + other.getFileName()
                        + " was read in its place.")));
    return namesake;
  }
}
