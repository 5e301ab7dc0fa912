package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder).optimised();
  }

  /** One column of scores.csv, by recording and method. */
  private Map<String, Double> scores(String file, String column) {
    List<List<String>> rows =
        product.text(file).lines().map(line -> List.of(line.split(","))).toList();
    Map<String, Double> scores = new HashMap<>();
    rows.stream()
        .skip(1)
        .forEach(
            row ->
                scores.put(
                    row.get(rows.get(0).indexOf("recording")) + " " + row.get(0),
                    Double.valueOf(row.get(rows.get(0).indexOf(column)))));
    return scores;
  }

  @Test
  void jointHasAtMostSixTenthsOfTheBestPublishedErrorInEveryScenario() {
    assertTrue(
        product
            .run("compare --out a --removers joint,nnls,power-law,two-exponentials")
            .ok()
            .out()
            .contains("| muscle"));
    Map<String, Double> errors = scores("a/scores.csv", "error_15_80_uv");
    Map<String, Double> kept = scores("a/scores.csv", "kept_15_80");
    for (String scenario : List.of("exponentials", "skin", "both", "muscle", "none")) {
      ToDoubleFunction<String> mean =
          method ->
              IntStream.rangeClosed(1, 3)
                      .mapToDouble(seed -> errors.get(scenario + "-" + seed + " " + method))
                      .sum()
                  / 3;
      double best =
          Stream.of("nnls", "power-law", "two-exponentials").mapToDouble(mean).min().orElseThrow();
      assertTrue(
          mean.applyAsDouble("joint") <= 0.6 * best,
          scenario + ": " + mean.applyAsDouble("joint") + " against " + best);
      for (int seed = 1; seed <= 3; seed++) {
        assertEquals(1, kept.get(scenario + "-" + seed + " joint"), 0.2, scenario + "-" + seed);
      }
    }
  }

  @Test
  void aThirdPartyJoinsACrashIsReportedAndNeitherNothingNorFlatteningWins() throws IOException {
    String fit = "public DecayFit fit(DecayInput i, NoSettings s, Context c) ";
    PluginJar.write(
        folder.resolve("extra/lab.jar"),
        PluginJar.bundle("lab.two"),
        PluginJar.extension("decayModels", "decayModel", "flatten", "lab.Flat")
            + PluginJar.extension("decayModels", "decayModel", "crash", "lab.Crash"),
        PluginJar.source(
            "Flat",
            "DecayModel",
            fit
                + "{ DecayFit f = new DecayFit(i); for (int k = 0; k < i.montage().size(); k++)"
                + " f.set(k, i.firstUsable(k, 1), i.samples()[k]); return f; }"),
        PluginJar.source(
            "Crash", "DecayModel", fit + "{ throw new NoSuchMethodError(\"gone\"); }"));
    product
        .with("PULSEBENCH_PLUGINS", folder.resolve("extra"))
        .simulate("both", "channels=32", "trials=60");
    assertTrue(
        product
            .run("compare sim/recording.vhdr --out a")
            .ok()
            .err()
            .contains("crash is not ranked"));
    List<String> ranking = Product.strings(product.json("a/summary.json").get("ranking"));
    assertEquals(List.of("none", "flatten"), ranking.subList(4, ranking.size()));
    assertEquals(100, scores("a/scores.csv", "destroyed_percent").get("recording flatten"), 0.1);
    assertEquals(0, scores("a/scores.csv", "destroyed_percent").get("recording none"), 0.1);
    product.run("tep sim/recording.vhdr --out b --pipeline a/joint/pipeline.yaml").ok();
    assertEquals(product.text("b/tep.csv"), product.text("a/joint/tep.csv"));
    assertTrue(product.text("b/uncertainty.csv").startsWith("time_ms,C3"));
  }

  @Test
  void pipelinesShareTheirTrialsAndAreScoredAgainstTheTruth() {
    product.simulate("skin", "movementShare=0.1");
    product
        .run("compare sim/recording.vhdr --out a --pipelines plain,gruenwald --truth sim/truth.csv")
        .ok();
    assertEquals(
        List.of("gruenwald", "plain"),
        Product.strings(product.json("a/summary.json").get("ranking")));
    assertEquals(
        product.earlyError("a/plain/tep.csv", "sim/truth.csv"),
        scores("a/scores.csv", "error_15_80_uv").get("recording plain"),
        1e-4);
    Match.late(product, "a/gruenwald").assertKept(0.2).assertErrorBelow(0.8);
    // Long after the decay, movement that only plain had kept would show.
    double[] plain = product.columns("a/plain/tep.csv").get("Cz");
    assertEquals(product.columns("a/gruenwald/tep.csv").get("Cz")[1100], plain[1100], 5);
    Match.late(product, "a/plain").assertKept(0.2).assertErrorBelow(0.8);
    assertTrue(product.text("a/report.html").contains("each lost trials"));
  }

  @Test
  void severalRecordingsEachGetAFolderAndWrongCallsAreRefused() {
    product.simulate("skin");
    product.run("convert sim/recording.vhdr second.vhdr").ok();
    product
        .run(
            "compare sim/recording.vhdr second.vhdr --out a --removers nnls,none --pipeline freche"
                + " --set nnls.bins=60")
        .ok();
    assertEquals(
        product.text("a/recording/nnls/tep.csv").lines().count(),
        product.text("a/second/none/tep.csv").lines().count());
    assertEquals(4, scores("a/scores.csv", "rank").size());
    product.run("compare second.vhdr").refused("--out");
    product.run("compare second.vhdr --out b --removers nnls,jiont").refused("\"joint\"");
    product
        .run("compare second.vhdr --out b --removers nnls --set joint.startMs=2")
        .refused("None of the methods");
    product.run("simulate none --out few --set simulator.channels=2 --set simulator.trials=1").ok();
    product
        .run("compare second.vhdr --out b --removers nnls --truth few/truth.csv")
        .refused("few/truth.csv lacks channels C4");
  }

  @Test
  void jointAddsNoPeakAfterTheRealMuscleBurst() {
    product
        .run("compare --out a --removers joint,none", Product.publicData("tms/two-pulses.vhdr"))
        .ok();
    Map<String, double[]> joint = product.columns("a/joint/tep.csv");
    Map<String, double[]> raw = product.columns("a/none/tep.csv");
    // A flat line has no peak either, but the brain's field at 300 ms must stay.
    assertTrue(field(joint, 2000) > 0.5 * field(raw, 2000));
    // Samples 575 to 750 are 15 to 50 ms. A false bump would raise the field above the untreated
    // one, or above that at 15 ms.
    for (int sample = 575; sample <= 750; sample++) {
      assertTrue(field(joint, sample) < field(raw, sample), "sample " + sample);
      assertTrue(field(joint, sample) <= field(joint, 575), "sample " + sample);
    }
  }

  private static double field(Map<String, double[]> tep, int sample) {
    return tep.values().stream()
        .skip(1)
        .mapToDouble(trace -> trace[sample] * trace[sample])
        .filter(Double::isFinite)
        .sum();
  }
}
