package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProvenanceTest {
  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void simulate() {
    product = new Product(folder).with("PULSEBENCH_PLUGINS", folder.resolve("plugins"));
    folder.resolve("plugins").toFile().mkdirs();
    product.simulate("none", "channels=8", "rateHz=1000");
  }

  /** A remover that takes a constant off every channel, always under the same version. */
  private void build(double offsetUv, String more) throws IOException {
    PluginJar.write(
        folder.resolve("plugins/mine.jar"),
        PluginJar.bundle("lab.mine"),
        PluginJar.extension("decayModels", "decayModel", "mine", "lab.Mine"),
        PluginJar.source(
            "Mine",
            "DecayModel",
            "public DecayFit fit(DecayInput i, NoSettings s, Context c) { DecayFit fit = new"
                + " DecayFit(i); double[] a = new double[i.times().count()];"
                + " java.util.Arrays.fill(a, "
                + offsetUv
                + "); for (int k = 0; k < i.montage().size(); k++) { fit.set(k, i.firstUsable(k,"
                + " 2), a); } "
                + more
                + " return fit; }"));
  }

  @Test
  void aRebuiltRemoverIsRedoneByAStudyAndNamedByARerun() throws IOException {
    String study = "study sim --out out --skip-convergence --remover mine";
    build(1, "");
    product.run(study).ok();
    double before = product.columns("out/recording/tep.csv").get("C3")[400];
    String stored = product.text("out/recording/pipeline.yaml");
    for (String bundle : List.of("core", "signal", "steps", "formats", "report", "tep")) {
      assertTrue(
          Pattern.compile("(?s)hashes:.*org.pulsebench." + bundle + ": '?[0-9a-f]{16}")
              .matcher(stored)
              .find(),
          bundle + " in " + stored);
    }
    Files.writeString(folder.resolve("first.yaml"), stored);
    String rerun = "tep sim/recording.vhdr --out again --pipeline first.yaml";

    build(1, "");
    assertTrue(product.run(study).ok().out().contains("1 up to date, 0 to run"));
    assertFalse(product.run(rerun).ok().err().contains("saved with"));

    build(3, "");
    assertTrue(product.run(study).ok().out().contains("0 up to date, 1 to run"));
    assertEquals(before - 2, product.columns("out/recording/tep.csv").get("C3")[400], 0.05);
    assertTrue(product.run(rerun).ok().err().contains("lab.mine 2.0.1 and ran with changed code"));
  }

  @Test
  void aPluginsDoubtComesFirstEverywhere() throws IOException {
    build(
        0,
        "c.warn(\"An old warning.\"); c.report(Finding.doubt(\"lab.odd\", \"C3 is"
            + " <odd>.\").onChannels(java.util.List.of(\"C3\")).between(5, 40));");
    String terminal = product.run("tep sim/recording.vhdr --out tep --remover mine").ok().err();
    assertTrue(terminal.matches("(?s).*Doubt: C3 is <odd>.*Warning: An old warning.*"), terminal);
    assertTrue(
        product
            .text("tep/report.html")
            .matches("(?s).*Doubts.*C3 is &lt;odd&gt;.*Notes.*An old warning.*"));
    JsonObject summary = product.json("tep/summary.json");
    assertEquals(
        JsonParser.parseString(
            "{code: 'lab.odd', level: 'doubt', message: 'C3 is <odd>.', channels: ['C3'], trials:"
                + " [], fromMs: 5, toMs: 40}"),
        summary.getAsJsonArray("findings").get(0));
    assertTrue(
        Product.strings(summary.get("warnings"))
            .containsAll(List.of("An old warning.", "C3 is <odd>.")));

    product.run("study sim --out out --skip-convergence --remover mine").ok();
    assertEquals(
        List.of("lab.odd"),
        Product.strings(
            product.json("out/summary.json").getAsJsonObject("doubts").get("recording.vhdr")));
  }

  @Test
  void theFormerIdOfAStepStaysValid() {
    product
        .run("tep sim/recording.vhdr --out a --pipeline aaratep --set fading.enabled=false")
        .ok();
    assertTrue(
        product
            .text("a/pipeline.yaml")
            .matches("(?s).*- fit-and-remove-decay:\\s+enabled: false.*"));
  }

  @Test
  void aModelRerunsFromItsPipelineFile() throws IOException {
    Random random = new Random(1);
    Files.writeString(
        folder.resolve("t.csv"),
        IntStream.range(0, 60)
            .mapToObj(
                k -> "p" + k / 6 + "," + k % 3 + "," + (k % 3 + k / 6 + random.nextGaussian()))
            .collect(Collectors.joining("\n", "person,dose,y\n", "\n")));
    product.run("stats gee t.csv --subject person --out a --formula", "y ~ dose").ok();
    for (String inputs : List.of("", "t.csv ", "gee t.csv ")) {
      product.run("stats " + inputs + "--pipeline a/pipeline.yaml --out b").ok();
      assertEquals(product.text("a/estimates.csv"), product.text("b/estimates.csv"));
    }
    product.run("stats glm t.csv --out c --formula", "y ~ dose").refused("glm", "lme");
    product.run("tep sim/recording.vhdr --out tep").ok();
    product.run("stats --pipeline tep/pipeline.yaml --out c").refused("stats did not write it");
  }
}
