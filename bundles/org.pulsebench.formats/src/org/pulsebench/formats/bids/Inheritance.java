package org.pulsebench.formats.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the sidecar that applies to a file: the nearest whose name has no entity that the file's
 * lacks.
 */
final class Inheritance {
  /** From a data type's folder, past those of the visit and the subject, to the data set. */
  private static final int LEVELS = 4;

  private Inheritance() {}

  static Optional<Path> find(Path file, String ending) {
    Set<String> own = entities("" + file.getFileName());
    List<Path> folders =
        Stream.iterate(
                file.toAbsolutePath().normalize().getParent(),
                folder -> folder.resolve("..").normalize())
            .limit(LEVELS)
            .toList();
    // Outside a data set, only the file's own folder counts.
    int root =
        IntStream.range(0, LEVELS)
            .filter(k -> Files.exists(folders.get(k).resolve("dataset_description.json")))
            .findFirst()
            .orElse(0);
    return folders.stream()
        .limit(root + 1)
        .flatMap(
            folder ->
                Stream.ofNullable(folder.toFile().list())
                    .flatMap(Arrays::stream)
                    .filter(
                        name ->
                            (name.endsWith("_" + ending) || name.equals(ending))
                                && !name.startsWith(".")
                                && own.containsAll(entities(name)))
                    // Of several spaces, the one in which the electrodes were measured.
                    .sorted(
                        Comparator.comparingInt((String name) -> -entities(name).size())
                            .thenComparing(
                                name -> name.contains("space-") && !name.contains("space-CapTrak"))
                            .thenComparing(name -> name))
                    .map(folder::resolve))
        .findFirst();
  }

  private static Set<String> entities(String name) {
    List<String> parts = List.of(name.split("_"));
    return parts.stream()
        .limit(Math.max(0, parts.size() - 1))
        .filter(part -> !part.startsWith("space-"))
        .collect(Collectors.toSet());
  }
}
