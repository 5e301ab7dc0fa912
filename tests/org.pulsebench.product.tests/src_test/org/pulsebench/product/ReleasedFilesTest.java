package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reruns what release 0.1.0 stored. The script write.sh beside those files made them. */
class ReleasedFilesTest {
  private static final Path STORED = Product.ROOT.resolve("tests/release-0.1.0");
  private static final String STUDY =
      "study recordings --out study --remover power-law --site C3 --set epoch.toMs=360";

  @TempDir static Path folder;
  private static Product product;

  @BeforeAll
  static void simulateTheSameInputs() throws IOException {
    product = new Product(folder);
    simulate("both --out sim", "16", 24, 2400);
    simulate("ssep-ecog --out hand", "16", 60, 1200);
    simulate("skin --out recordings/first", "C3,Cz,C4", 14, 1000);
    Files.copy(
        Product.ROOT.resolve("tests/statistics/amplitude.csv"), folder.resolve("amplitude.csv"));
  }

  private static void simulate(String what, String channels, int trials, int rateHz) {
    product
        .run(
            "simulate " + what,
            "--set=simulator.channels=" + channels,
            "--set=simulator.trials=" + trials,
            "--set=simulator.rateHz=" + rateHz)
        .ok();
  }

  @ParameterizedTest
  @CsvSource({
    "gruenwald, tep sim/recording.vhdr,",
    "aaratep, tep sim/recording.vhdr,",
    "tesa, tep sim/recording.vhdr,",
    "freche, tep sim/recording.vhdr, tep.csv",
    "plain, tep sim/recording.vhdr, tep.csv",
    "ssep, ssep --right hand/right.vhdr, ssep.csv channels.csv",
    "stability, stability sim/recording.vhdr, convergence.csv",
    "compare, 'compare sim/recording.vhdr --removers power-law,none', power-law/tep.csv"
        + " none/tep.csv",
    "stats, stats amplitude.csv, estimates.csv"
  })
  void aStoredPipelineReruns(String name, String call, String tables) throws IOException {
    Path pipeline = STORED.resolve(name).resolve("pipeline.yaml");
    product.run(call + " --out " + name + " --pipeline", pipeline).ok();

    List<String> lost =
        settings(Files.readString(pipeline).replace("- fading:", "- fit-and-remove-decay:"));
    assertFalse(lost.isEmpty());
    String written = product.text(name + "/pipeline.yaml");
    // A comparison copies the values of its other removers as text, which means the same.
    lost.removeAll(
        settings(name.equals("compare") ? written.replaceAll("'([\\d.]+)'", "$1") : written));
    assertEquals(List.of(), lost);
    assertTrue(product.text(name + "/summary.json").contains("\"code-changed\""));
    for (String table : tables == null ? new String[0] : tables.split(" ")) {
      assertHasRows(Files.readString(STORED.resolve(name).resolve(table)), name + "/" + table);
    }
  }

  @Test
  void aStoredStudyResumesInItsFolder() throws IOException {
    product.execute("tar", "xzf", STORED.resolve("study.tar.gz")).ok();
    Path notes = Files.writeString(folder.resolve("study/first/recording/notes.txt"), "Mine.");
    List<Path> before;
    try (Stream<Path> files = Files.walk(folder.resolve("study"))) {
      before = files.toList();
    }
    assertTrue(before.contains(folder.resolve("study/first/recording/.study-tep.json")));
    Map<String, String> released = new HashMap<>();
    for (String table : List.of("tep.csv", "stability/convergence.csv")) {
      released.put(
          "study/first/recording/" + table, product.text("study/first/recording/" + table));
    }
    simulate("skin --seed 2 --out recordings/second", "C3,Cz,C4", 14, 1000);

    // Other code made the first recording's results, so they are made again, but only once.
    assertTrue(product.run(STUDY).ok().out().contains("0 up to date, 2 to run"));
    assertTrue(product.run(STUDY).ok().out().contains("2 up to date, 0 to run"));
    assertEquals(
        List.of("first/recording.vhdr", "second/recording.vhdr"),
        Product.strings(product.json("study/summary.json").get("done")));
    assertEquals(List.of(), before.stream().filter(Files::notExists).toList());
    assertEquals("Mine.", Files.readString(notes));
    released.forEach((file, rows) -> assertHasRows(rows, file));
  }

  /** Each line of the steps and plug-ins, after the id and the occurrence of its owner. */
  private static List<String> settings(String yaml) {
    List<String> lines = new ArrayList<>();
    Map<String, Integer> occurrences = new HashMap<>();
    String owner = "";
    for (String line : yaml.substring(0, yaml.indexOf("\nbundles:")).lines().toList()) {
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

  /** Later releases may add columns after the released ones. */
  private static void assertHasRows(String expected, String file) {
    List<String[]> actual = product.text(file).lines().map(row -> row.split(",", -1)).toList();
    assertTrue(expected.lines().count() > 3, file);
    for (String row : expected.lines().toList()) {
      String[] cells = row.split(",", -1);
      assertTrue(
          actual.stream().anyMatch(other -> startsWith(other, cells)), file + " lacks " + row);
    }
  }

  private static boolean startsWith(String[] row, String[] cells) {
    return row.length >= cells.length
        && IntStream.range(0, cells.length).allMatch(k -> agree(cells[k], row[k]));
  }

  private static boolean agree(String expected, String actual) {
    try {
      return expected.equals(actual)
          || Math.abs(Double.parseDouble(expected) - Double.parseDouble(actual)) < 1e-4;
    } catch (NumberFormatException text) {
      return false;
    }
  }
}
