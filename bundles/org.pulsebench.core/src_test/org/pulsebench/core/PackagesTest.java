package org.pulsebench.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackagesTest {
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?(org\\.pulsebench\\.core(?:\\.[a-z]+)*)\\.[A-Z]");

  @Test
  void onlyThePackagesThatReleasedSignaturesJoinDependOnEachOther() throws IOException {
    Path sources = Path.of("src");
    Map<String, Set<String>> uses = new TreeMap<>();
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file : files.filter(one -> one.toString().endsWith(".java")).toList()) {
        String own =
            sources.relativize(file.getParent()).toString().replace(File.separatorChar, '.');
        IMPORT
            .matcher(Files.readString(file))
            .results()
            .map(found -> found.group(1))
            .filter(other -> !other.equals(own))
            .forEach(uses.computeIfAbsent(own, name -> new TreeSet<>())::add);
      }
    }
    for (int round = 0; round < uses.size(); round++) {
      uses.values()
          .forEach(
              reached ->
                  List.copyOf(reached)
                      .forEach(
                          next -> reached.addAll(List.copyOf(uses.getOrDefault(next, Set.of())))));
    }
    assertEquals(
        Stream.of("data", "internal.review", "plugin", "review")
            .map(name -> "org.pulsebench.core." + name)
            .toList(),
        uses.keySet().stream().filter(name -> uses.get(name).contains(name)).toList());
  }
}
