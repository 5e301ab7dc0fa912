package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CleaningTest {
  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder).optimised().withoutCrossCheck();
  }

  /** Channels × 20–350 ms under the average reference, of a table at 1 kHz. */
  private double[][] traces(String file) {
    Map<String, double[]> columns = product.columns(file);
    int from = (int) (20 - columns.remove("time_ms")[0]);
    double[] mean =
        IntStream.range(0, 331)
            .mapToDouble(
                i ->
                    columns.values().stream()
                        .mapToDouble(trace -> trace[from + i])
                        .average()
                        .orElseThrow())
            .toArray();
    return columns.values().stream()
        .map(trace -> IntStream.range(0, 331).mapToDouble(i -> trace[from + i] - mean[i]).toArray())
        .toArray(double[][]::new);
  }

  private static double error(double[][] x, double[][] y) {
    return Math.sqrt(
        IntStream.range(0, x.length)
            .mapToDouble(
                c -> IntStream.range(0, 331).mapToDouble(i -> Math.pow(x[c][i] - y[c][i], 2)).sum())
            .sum());
  }

  private static double lateConcordance(double[] x, double[] y) {
    double means = 2 * Arrays.stream(x, 60, 331).sum() * Arrays.stream(y, 60, 331).sum() / 271;
    return (2 * IntStream.range(60, 331).mapToDouble(i -> x[i] * y[i]).sum() - means)
        / (IntStream.range(60, 331).mapToDouble(i -> x[i] * x[i] + y[i] * y[i]).sum() - means);
  }

  @Test
  void bothPipelinesHalveTheErrorAndKeepTheLateResponse() {
    product.simulate("cleaning", "channels=64", "trials=100", "rateHz=1000");
    double[][] truth = traces("sim/truth.csv");
    product.run("tep sim/recording.vhdr --pipeline plain --out plain").ok();
    for (String pipeline : List.of("aaratep", "tesa")) {
      product.run("tep sim/recording.vhdr --out out --pipeline " + pipeline).ok();
      double[][] clean = traces("out/tep.csv");
      assertTrue(error(clean, truth) <= 0.5 * error(traces("plain/tep.csv"), truth), pipeline);
      double late =
          IntStream.range(0, 64)
              .mapToDouble(c -> lateConcordance(clean[c], truth[c]))
              .sorted()
              .skip(31)
              .limit(2)
              .average()
              .orElseThrow();
      assertTrue(late >= 0.7, pipeline + " " + late);
      Match.of(product, "out/tep.csv", "sim/truth.csv", 20, 80)
          .assertKept(0.35)
          .assertErrorBelow(0.95);
      Match.late(product, "out").assertKept(0.25).assertErrorBelow(0.65);
      assertTrue(
          Product.strings(product.json("out/summary.json").get("rebuiltChannels"))
              .containsAll(Product.strings(product.json("sim/summary.json").get("badChannels"))));
      assertTrue(product.text("out/report.html").contains("blink"));
    }
  }

  @Test
  void icaChangesNothingUntilAThirdPartysClassifierSaysSo() throws IOException {
    PluginJar.write(
        folder.resolve("extra/lab.jar"),
        PluginJar.bundle("lab.all"),
        PluginJar.extension("steps", "step", "everything", "lab.All"),
        """
        package lab;
        import java.util.*;
        import org.pulsebench.core.data.*;
        import org.pulsebench.core.plugin.*;
        import org.pulsebench.core.settings.NoSettings;
        public class All implements Step<Epochs, NoSettings> {
          public Data apply(Epochs input, NoSettings settings, Context context) {
            Components found = context.latest(Components.class).get();
            Map<Integer, String> verdicts = new HashMap<>();
            for (int k = 0; k < found.size(); k++) verdicts.put(k, "<odd>");
            context.attach(found.withArtifacts(verdicts));
            return input;
          }
        }
        """);
    product.with("PULSEBENCH_PLUGINS", folder.resolve("extra")).simulate("none", "rateHz=1000");
    Map<String, String> steps =
        Map.of("without", "", "none", "ica, subtract,", "all", "ica, everything, subtract,");
    for (String name : steps.keySet()) {
      Files.writeString(
          folder.resolve("p.yaml"),
          "steps: [channels, pulses, epoch, baseline, bridge, {reference: {to: average}}, "
              + steps.get(name)
              + " average]");
      product.run("tep sim/recording.vhdr --pipeline p.yaml --out " + name).ok();
    }
    assertEquals(product.text("without/tep.csv"), product.text("none/tep.csv"));
    assertTrue(Match.late(product, "none").kept() > 0.5, "nothing but the classifier flattens it");
    assertEquals(
        15,
        product
            .json("all/summary.json")
            .getAsJsonArray("components")
            .get(0)
            .getAsJsonObject()
            .get("found")
            .getAsInt());
    assertArrayEquals(new double[801], product.columns("all/tep.csv").get("C3"), 1e-4);
    assertFalse(product.text("all/report.html").contains("<odd>"));
  }

  @Test
  void pipelinesRunOnCrowdedPulsesAndFewChannels() {
    product.simulate("both", "channels=C3,Cz,C4");
    String warnings = product.run("tep sim/recording.vhdr --pipeline aaratep --out out").ok().err();
    assertTrue(
        warnings.contains("trials were shortened") && warnings.contains("SOUND was skipped"),
        warnings);
    assertFalse(warnings.contains("Another pulse"), warnings);
  }

  @Test
  void aaratepKeepsAVertexWaveThatThePublishedRuleTakes() {
    product.run("simulate cleaning --seed 1 --out sim").ok();
    product.run("tep sim/recording.vhdr --pipeline aaratep --out out").ok();
    Match.late(product, "out").assertKept(0.25);
    assertEquals(-11.5, product.columns("out/tep.csv").get("Cz")[1095], 2);
    assertTrue(product.text("out/report.html").contains("amplitude deviation was not run"));
  }

  @Test
  void soundAndSspSirAgreeWithMneDenoise() {
    product
        .execute(
            Judges.python(),
            Product.ROOT.resolve("tests/peer/denoise.py"),
            Product.HOME.resolve("bin/pulsebench"))
        .ok();
  }

  @Test
  void afterResamplingTheEarlyRmsIsMeasuredAndTrialsKeepTheirTimes() {
    product.simulate("both", "trials=20", "movementShare=0.1", "intervalMs=2200");
    product.run("tep sim/recording.vhdr --pipeline tesa --out out ").ok();
    JsonObject summary = product.json("out/summary.json");
    assertTrue(summary.getAsJsonObject("gmfa").get("earlyRmsUv").getAsDouble() > 0);
    String report = product.text("out/report.html");
    assertTrue(report.contains("The early RMS was taken from where the data start, at 16 ms"));
    int rejected = summary.getAsJsonObject("trials").getAsJsonArray("rejected").get(0).getAsInt();
    double seconds =
        product.json("sim/summary.json").getAsJsonArray("onsets").get(rejected - 1).getAsDouble()
            / 2400;
    assertTrue(report.contains(String.format(Locale.ROOT, ">%.2f<", seconds)), "" + seconds);
  }
}
