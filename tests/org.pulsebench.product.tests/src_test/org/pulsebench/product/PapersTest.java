package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The commands of docs/papers.md on tiny cohorts. The numbers are computed again from the
 * recordings' own results.
 */
class PapersTest {
  @TempDir Path folder;

  /** Runs a paper's two commands, with some of their words replaced. */
  private void run(String paper, String... oldAndNew) throws IOException {
    try (Stream<Path> files = Files.list(Product.ROOT.resolve("docs/examples/studies"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("" + file.getFileName()));
      }
    }
    String commands =
        PluginJar.blocksOf("papers.md", "sh").stream()
            .filter(block -> block.contains(paper + ".yaml"))
            .findFirst()
            .orElseThrow()
            .replaceAll("\\s*\\\\\n\\s*", " ");
    for (int k = 0; k < oldAndNew.length; k += 2) {
      assertTrue(commands.contains(oldAndNew[k]), oldAndNew[k]);
      commands = commands.replace(oldAndNew[k], oldAndNew[k + 1]);
    }
    Product user = new Product(folder).optimised();
    for (String line : commands.lines().toList()) {
      Product.Result result = user.run(line.substring("pulsebench ".length())).ok();
      assertFalse(
          (result.out() + result.err()).matches("(?s).*(factor-pooled| failed: ).*"),
          result.out() + result.err());
    }
  }

  /** The rows that have the given values, as in "window=early". */
  private List<Map<String, String>> rows(String file, String... where) throws IOException {
    List<String[]> lines =
        Files.readAllLines(folder.resolve(file)).stream().map(line -> line.split(",", -1)).toList();
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, cells.length)
                    .boxed()
                    .collect(Collectors.toMap(c -> lines.get(0)[c], c -> cells[c])))
        .filter(
            row ->
                Stream.of(where)
                    .map(test -> test.split("="))
                    .allMatch(test -> test[1].equals(row.get(test[0]))))
        .toList();
  }

  private double[] column(String name, String file, String... where) throws IOException {
    double[] values =
        rows(file, where).stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
    assertTrue(values.length > 0, file + " has no row with " + List.of(where));
    return values;
  }

  private double mean(String name, String file, String... where) throws IOException {
    return Arrays.stream(column(name, file, where)).average().orElseThrow();
  }

  private static String figure(String paper, String name) {
    return paper + "/analyses/Figure " + name + "/descriptives.csv";
  }

  @Test
  void gruenwald() throws IOException {
    run(
        "gruenwald",
        "--subjects 10",
        "--subjects 3 --set simulator.trials=14 --set simulator.rateHz=1200",
        ".yaml",
        ".yaml --set measure.checkWith=none");

    List<Double> pairs = new ArrayList<>();
    for (String panel : List.of("3a", "3b", "3c", "3d")) {
      pairs.add(mean("points", figure("gruenwald", panel)) / 3);
    }
    assertEquals(List.of(15.0, 10.0, 5.0, 4.0), pairs);
    double relative = 0;
    double[] active = new double[3];
    for (int k = 0; k < 3; k++) {
      String own = "gruenwald/sub-0%d/eeg/sub-0%<d_task-tms_eeg/".formatted(k + 1);
      double row =
          rows(own + "amplitudes.csv", "window=late").stream()
              .filter(one -> one.get("channel").startsWith("FCC"))
              .mapToDouble(one -> Double.parseDouble(one.get("RMS")))
              .average()
              .orElseThrow();
      relative += mean("RMS", own + "amplitudes.csv", "window=late", "channel=FCC3") / row / 3;
      active[k] =
          mean(
              "ccc",
              own + "stability/electrode-convergence.csv",
              "window=early",
              "type=active",
              "pulses=10");
    }
    assertEquals(
        relative, mean("mean", figure("gruenwald", "4"), "window=late", "channel=FCC3"), 1e-5);
    double centre = Arrays.stream(active).sum() / 3;
    assertEquals(
        Math.sqrt(Arrays.stream(active).map(ccc -> Math.pow(ccc - centre, 2)).sum() / 2 / 3),
        mean("sem", figure("gruenwald", "5"), "window=early", "type=active", "pulses=10"),
        1e-5);
  }

  @Test
  void she() throws IOException {
    run(
        "she",
        "--subjects 12",
        "--subjects 4",
        "trials=30",
        "trials=12",
        "C3,C1,C5,FC3,CP3,C4,C2,C6,FC4,CP4,Cz,Pz",
        "C3,C1,C4,C2",
        ".yaml",
        ".yaml --set measure.checkWith=none --set convergence.first=6 --set convergence.step=6");

    // In a balanced design, the estimate of GEE is the difference of the means.
    double difference =
        mean("mnp_gmfa_early", "she/measures.csv", "site=C4")
            - mean("mnp_gmfa_early", "she/measures.csv", "site=C3");
    assertEquals(
        difference,
        mean("estimate", "she/analyses/Table 2/estimates.csv", "window=early", "term=siteC4"),
        1e-4);
    assertEquals(
        mean("mnp_gmfa_early", "she/measures.csv", "session=2"),
        mean("mean", figure("she", "3b"), "session=2", "measure=gmfa", "window=early"),
        1e-4);
    double removed = 0;
    for (Map<String, String> block : rows("she/measures.csv")) {
      String own = "she/" + block.get("results") + "/";
      assertTrue(
          Files.readString(folder.resolve(own + "amplitudes.csv"))
              .contains("," + block.get("site") + ",given"));
      removed +=
          rows(own + "components.csv", "round=2", "removed=true").stream()
                  .mapToDouble(one -> 100 * Double.parseDouble(one.get("variance_share")))
                  .sum()
              / 16;
    }
    assertTrue(removed > 0);
    assertEquals(
        removed, mean("mean", figure("she", "4d"), "variable=ica_rejected_variance_percent"), 1e-3);
  }

  @Test
  void schreiner() throws IOException {
    run(
        "schreiner",
        "--subjects 5",
        "--subjects 2 --set simulator.trials=20 --set simulator.responseUv=8");

    for (Map<String, String> subject : rows("schreiner/measures.csv")) {
      String id = subject.get("subject");
      Map<String, String> truth =
          rows("schreiner-data/derivatives/truth/%s/eeg/%<s_task-mns_truth.csv".formatted(id))
              .stream()
              .collect(Collectors.toMap(row -> row.get("channel"), row -> row.get("label")));
      double accuracy =
          rows("schreiner/channels.csv", "subject=" + id, "mapper=peak").stream()
              .filter(row -> !row.get("label").equals("bad"))
              .mapToInt(row -> row.get("label").equals(truth.get(row.get("channel"))) ? 1 : 0)
              .average()
              .orElseThrow();
      assertTrue(accuracy > 0.85, "" + accuracy);
      assertEquals(accuracy, Double.parseDouble(subject.get("peak_accuracy")), 1e-5);
      assertEquals("1", subject.get("left_reversal"));
      assertTrue(
          Files.readString(folder.resolve("schreiner/report.html"))
              .contains(String.format(Locale.ROOT, ">%.1f<", 100 * accuracy)));
    }
    double trueMs =
        JsonParser.parseString(Files.readString(folder.resolve("schreiner-data/summary.json")))
            .getAsJsonObject()
            .getAsJsonArray("recordings")
            .get(0)
            .getAsJsonObject()
            .get("n20Ms")
            .getAsDouble();
    assertEquals(
        trueMs, mean("right_first_peak_ms", "schreiner/measures.csv", "subject=sub-01"), 1);
  }

  @Test
  void freche() throws IOException {
    run(
        "freche",
        "intact,punctured,exfoliated",
        "intact,punctured",
        "1024,2048,4096,8192,16384",
        "1024,8192",
        "channels=19",
        "channels=8",
        "trials=20",
        "trials=3");

    // The tail of the simulated skin falls as 1/t², at any rate.
    for (String rate : List.of("1024", "8192")) {
      double[] ms = column("time_ms", figure("freche", "8 D"), "rateHz=" + rate);
      double[] uv = column("p95", figure("freche", "8 D"), "rateHz=" + rate);
      int last = ms.length - 1;
      assertEquals(-2, Math.log(uv[last] / uv[last / 2]) / Math.log(ms[last] / ms[last / 2]), 0.3);
    }
    double powerLaw = mean("median", figure("freche", "6 E and J"), "model=power law");
    assertTrue(
        powerLaw > 0.999
            && mean("median", figure("freche", "6 E and J"), "model=exponential") < 0.99,
        "" + powerLaw);
  }
}
