package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TepTest {
  private static final String TEP = "tep sim/recording.vhdr --out ";

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  @Test
  void theDemoSaysWhereItsReportIs() {
    assertTrue(
        product.optimised().run("demo").ok().out().contains("Report: pulsebench-demo/report.html"));
    String report = product.text("pulsebench-demo/report.html");
    for (String part :
        List.of(
            "Butterfly",
            "Scalp maps",
            "raw average",
            "Rejected trial",
            "10.1038/s44172-025-00538-8",
            "50 Hz")) {
      assertTrue(report.contains(part), part);
    }
    assertFalse(
        report.contains("NaN")
            || report.contains("src=")
            || report.contains("href=")
            || report.contains(folder.toString()));
  }

  @Test
  void aFullSizeRecordingRunsInASmallHeapWithExactOnsetsAndNoMovement() {
    product.optimised().run("simulate both --seed 11 --out sim").ok();
    product.with("PULSEBENCH_JAVA_OPTS", "-Xmx512m");
    JsonObject truth = product.json("sim/summary.json");
    for (String pipeline : List.of("gruenwald", "freche", "plain")) {
      product.run(TEP + pipeline + " --pipeline " + pipeline).ok();
      // Its cost in memory is the same for the others.
      product.withoutCrossCheck();
      assertEquals(truth.get("onsets"), product.json(pipeline + "/summary.json").get("onsets"));
    }
    List<String> rejected =
        Product.strings(
            product.json("gruenwald/summary.json").getAsJsonObject("trials").get("rejected"));
    assertTrue(
        rejected.containsAll(Product.strings(truth.get("movementTrials"))) && rejected.size() < 15,
        rejected.toString());
    double untreated = product.earlyError("plain/tep.csv", "sim/truth.csv");
    assertTrue(product.earlyError("gruenwald/tep.csv", "sim/truth.csv") < untreated / 5);
    assertTrue(product.earlyError("freche/tep.csv", "sim/truth.csv") < untreated / 3);
    Match.early(product, "gruenwald").assertKept(0.4).assertErrorBelow(0.8);
    Match.late(product, "gruenwald").assertKept(0.15).assertErrorBelow(0.55);
    // The power law leaves more of this scenario's exponentials than there is early response.
    Match.early(product, "freche").assertKept(0.3).assertErrorBelow(1.5);
    Match.late(product, "freche").assertKept(0.15).assertErrorBelow(0.8);
  }

  @Test
  void eachRemoverIsAsAccurateAsItsScipyTwin() {
    product.assumeMne();
    product
        .execute(
            Product.PYTHON,
            Product.ROOT.resolve("tests/peer/twins.py"),
            Product.HOME.resolve("bin/pulsebench"),
            "--scenarios=exponentials,skin,both",
            "--seeds=21",
            "--set=simulator.channels=32",
            "--set=simulator.trials=40")
        .ok();
  }

  @Test
  void theStoredPipelineRerunsToTheSameNumbersOnAnyThreadCountAndLocale() {
    product.simulate("both");
    product
        .run(
            TEP
                + "a --pipeline freche --remover nnls --event s1 --set nnls.startMs=2.5 --set"
                + " reference.to=Cz,Pz")
        .ok();
    product.with(
        "PULSEBENCH_JAVA_OPTS",
        "-Djava.util.concurrent.ForkJoinPool.common.parallelism=7 -Duser.language=de"
            + " -Duser.country=DE");
    product.run(TEP + "b --pipeline a/pipeline.yaml").ok();
    for (String file :
        List.of(
            "tep.csv",
            "artifact.csv",
            "peaks.csv",
            "summary.json",
            "pipeline.yaml",
            "report.html")) {
      assertEquals(product.text("a/" + file), product.text("b/" + file), file);
    }
    assertTrue(product.text("b/pipeline.yaml").contains("startMs: 2.5"));
    new Product(folder).run(TEP + "b --pipeline a/pipeline.yaml --remover power-law").ok();
    assertFalse(product.text("b/pipeline.yaml").contains("nnls"));
  }

  @Test
  void aCsvWithoutMarkersGivesTheSameResponse() {
    product.withoutCrossCheck().simulate("skin", "mainsHz=60");
    product.run("convert sim/recording.vhdr r.csv").ok();
    product.run(TEP + "a").ok();
    assertTrue(
        product
            .run("tep r.csv --out b")
            .ok()
            .err()
            .contains("24 pulses had to be found in the signal"));
    assertEquals(
        product.json("sim/summary.json").get("onsets"),
        product.json("b/summary.json").get("onsets"));
    assertEquals(0, product.earlyError("a/tep.csv", "b/tep.csv"), 1e-4);
    Match.late(product, "b").assertKept(0.2).assertErrorBelow(0.8);
    assertTrue(product.text("b/report.html").contains("It covered 60 Hz"));
  }

  @Test
  void mneReadsTheResult() {
    product.assumeMne();
    product.withoutCrossCheck().simulate("both");
    product.run(TEP + "a --set channels.bad=Pz").ok();
    String script =
        """
        import mne, numpy as np
        raw = mne.io.read_raw_brainvision('a/tep.vhdr', verbose='error')
        table = np.genfromtxt('a/tep.csv', delimiter=',', skip_header=1)
        np.testing.assert_allclose(raw.get_data() * 1e6, table[:, 1:].T, atol=1e-4)
        zero = [a['onset'] for a in raw.annotations if a['description'].startswith('Time 0')]
        print(round(raw.info['sfreq'], 6), raw.ch_names[0], round(zero[0], 6), raw.info['chs'][0]['loc'][0] < 0)
        """;
    assertEquals(
        "2400.0 C3 0.1 True", product.execute(Product.PYTHON, "-c", script).ok().out().strip());
  }

  @Test
  void labelsStayText() throws IOException {
    product.simulate("both");
    String header =
        product
            .text("sim/recording.vhdr")
            .replace("=C3,", "=<script>x</script>,")
            .replace("=Cz,", "==1+2,");
    Files.writeString(folder.resolve("sim/recording.vhdr"), header);
    product.run(TEP + "a").ok();
    assertTrue(product.text("a/report.html").contains("&lt;script&gt;x"));
    assertFalse(product.text("a/report.html").contains("<script"));
    assertTrue(product.text("a/tep.csv").startsWith("time_ms,<script>x</script>,'=1+2,"));
    assertTrue(product.text("a/peaks.csv").contains("\n'=1+2,N15"));
  }

  @Test
  void wrongCallsGetOneMessageAndLeaveNothing() throws IOException {
    product.simulate("both");
    product.run("tpe").refused("\"tep\"");
    product.run("tep sim/recording.vhdr").refused("--out");
    product.run("tep missing.vhdr --out a").refused("missing.vhdr", "no such file");
    product.run(TEP + "a --removr nnls").refused("\"--remover\"");
    product.run(TEP + "a --remover powerlaw").refused("\"power-law\"");
    product.run(TEP + "a --set epoch.tmax=1").refused("toMs");
    product.run(TEP + "a --set nnsl.bins=50").refused("\"nnls\"");
    product
        .run(TEP + "a --pipeline plain --remover nnls")
        .refused("no step that --remover applies to");
    product.run(TEP + "a --event S2").refused("recording.vhdr", "\"Stimulus/S  1\" (24)");
    Files.writeString(
        folder.resolve("turned.tsv"),
        "name\tx\ty\tz\nC3\t64\t0\t64\nC4\t-64\t0\t64\nFz\t0\t64\t64\n");
    product.run(TEP + "a --electrodes turned.tsv").refused("turned.tsv", "axes");
    product.run("convert sim/recording.vhdr sim/truth.csv").refused("exists already");
    product.run("convert sim/recording.vhdr a.edf").refused(".csv, .set and .vhdr");
    assertEquals(Set.of("sim", "turned.tsv"), Set.of(folder.toFile().list()));
    Files.writeString(folder.resolve("report.html"), "mine");
    product.run(TEP + ".").refused("report.html", "not overwritten");
    assertEquals("mine", product.text("report.html"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--pipeline gruenwald",
        "--remover power-law",
        "--remover joint",
        "--remover two-exponentials",
        "--pipeline freche"
      })
  void theRealRecordingIsCleanedAndItsFaultsAreNamed(String options) {
    String terminal =
        product.run("tep --out a " + options, Product.publicData("tms/two-pulses.vhdr")).ok().err();
    JsonObject summary = product.json("a/summary.json");
    List<String> clipped =
        List.of("Fp2", "F3", "F7", "P8", "Iz", "FT9", "FT10", "TP9", "F5", "F6", "FT7");
    assertEquals(clipped, Product.strings(summary.get("badChannels")));
    assertEquals(List.of("3752", "9227"), Product.strings(summary.get("onsets")));
    for (String part :
        List.of(
            "155 ms before the end",
            "EDC_L",
            "FT7 clips",
            "4 ms on C5",
            "530 ms",
            "Too few trials")) {
      assertTrue(terminal.contains(part) && product.text("a/report.html").contains(part), part);
    }
    Map<String, double[]> tep = product.columns("a/tep.csv");
    assertEquals(65, tep.size());
    tep.forEach(
        (name, trace) ->
            assertTrue(
                Arrays.stream(trace).allMatch(v -> Double.isFinite(v) != clipped.contains(name)),
                name));
  }
}
