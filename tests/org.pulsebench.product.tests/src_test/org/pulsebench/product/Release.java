package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** An earlier release: its API bundles, and the files that its write.sh stored. */
enum Release {
  V0_1("tests/release-0.1.0", "tests/release-0.1.0/api"),
  V0_2("tests/release-0.2.0", "releng/org.pulsebench.baseline/released");

  /** The one that the build checks the API against. */
  static final Release LAST = V0_2;

  /** In µV. Another order of the sums, or single precision, changes the digits below it. */
  private static final double TOLERANCE = 1e-3;

  /** For sums of many samples, such as a cluster's mass. */
  private static final double RELATIVE_TOLERANCE = 1e-5;

  final Path stored;
  final Path api;

  Release(String stored, String api) {
    this.stored = Product.ROOT.resolve(stored);
    this.api = Product.ROOT.resolve(api);
  }

  /** Copies a stored file or folder to the same place in a folder, as the release had left it. */
  void restore(String name, Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(stored.resolve(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(stored.relativize(file));
        if (file.endsWith("workbench.xmi.gz")) {
          Path layout = copy.resolveSibling(".metadata/.plugins/org.eclipse.e4.workbench");
          try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            Files.copy(in, Files.createDirectories(layout).resolve("workbench.xmi"));
          }
        } else {
          Files.createDirectories(copy.getParent());
          Files.writeString(
              copy,
              Files.readString(file)
                  .replace("@FOLDER@", folder.toString())
                  .replace("@HOME@", Product.HOME.toString()));
        }
      }
    }
  }

  /** The results hold every table that is stored under a name, and every stored setting. */
  void assertRepeated(String name, Path results) throws IOException {
    Path job = stored.resolve(name);
    try (Stream<Path> files = Files.walk(job)) {
      for (Path table : files.filter(file -> file.toString().endsWith(".csv")).toList()) {
        assertHasRows(Files.readString(table), results.resolve(job.relativize(table)));
      }
    }
    List<String> lost =
        settings(
            Files.readString(job.resolve("pipeline.yaml"))
                .replace("- fading:", "- fit-and-remove-decay:"));
    assertFalse(lost.isEmpty());
    String written = Files.readString(results.resolve("pipeline.yaml"));
    // A comparison copies the values of its other removers as text, which means the same.
    lost.removeAll(
        settings(name.equals("compare") ? written.replaceAll("'([\\d.]+)'", "$1") : written));
    assertEquals(List.of(), lost);
  }

  /** Each line of the steps and plug-ins, after the id and the occurrence of its owner. */
  private static List<String> settings(String yaml) {
    List<String> lines = new ArrayList<>();
    Map<String, Integer> occurrences = new HashMap<>();
    String owner = "";
    for (String line :
        yaml.replaceAll("(?m)^(bundles|hashes|scripts):.*\n( .*\n)*", "").lines().toList()) {
      if (line.matches("  \\S.*")) {
        String id = line.replaceAll("^[ -]+|:.*", "");
        owner = id + "#" + occurrences.merge(id, 1, Integer::sum);
        lines.add(owner);
      } else if (line.startsWith(" ")) {
        lines.add(owner + " " + line.strip());
      }
    }
    return lines;
  }

  /** Later releases may add rows, and columns after the released ones. */
  static void assertHasRows(String expected, Path file) throws IOException {
    List<String[]> actual =
        Files.readAllLines(file).stream().map(row -> row.split(",", -1)).toList();
    assertTrue(expected.lines().count() > 1, file.toString());
    for (String row : expected.lines().toList()) {
      String[] cells = row.split(",", -1);
      assertTrue(
          actual.stream().anyMatch(other -> startsWith(other, cells)),
          () ->
              file
                  + " lacks\n"
                  + row
                  + "\nand has\n"
                  + actual.stream()
                      .filter(other -> other[0].equals(cells[0]))
                      .limit(5)
                      .map(other -> String.join(",", other))
                      .toList());
    }
  }

  private static boolean startsWith(String[] row, String[] cells) {
    return row.length >= cells.length
        && IntStream.range(0, cells.length).allMatch(k -> agree(cells[k], row[k]));
  }

  private static boolean agree(String expected, String actual) {
    try {
      return expected.equals(actual)
          || Math.abs(Double.parseDouble(expected) - Double.parseDouble(actual))
              < Math.max(TOLERANCE, RELATIVE_TOLERANCE * Math.abs(Double.parseDouble(expected)));
    } catch (NumberFormatException text) {
      return false;
    }
  }
}
