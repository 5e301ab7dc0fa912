package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs, study files and their analyses. */
class ExperimentTest {
  private static final String PLAIN = " --pipeline plain --set measure.checkWith=none";

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  private void simulate(String out, int seed, String... settings) {
    product.simulateInto(
        out,
        "none",
        seed,
        Stream.concat(
                Stream.of("channels=C3,Cz,C4,F3,P3", "rateHz=1000", "trials=20", "movementShare=0"),
                Stream.of(settings))
            .toArray(String[]::new));
  }

  @Test
  void joinedRunsWeighEveryTrialAlikeAndObeyEachRunsReview() throws IOException {
    simulate("a", 1);
    simulate("b", 2, "trials=8", "channels=Pz,P3,F3,C4,Cz,C3");
    Files.writeString(
        folder.resolve("b/recording.review.yaml"), "rejectTrials: [2]\nbadChannels: [F3]\n");
    Files.writeString(
        folder.resolve("own.yaml"), "steps: [channels, pulses, epoch, baseline, average]");
    String options = " --pipeline own.yaml --set measure.checkWith=none --out ";
    for (String run : List.of("a", "b")) {
      product.run("tep " + run + "/recording.vhdr" + options + run + "-alone").ok();
    }
    product.run("tep a/recording.vhdr b/recording.vhdr" + options + "both").ok();

    JsonObject summary = product.json("both/summary.json");
    assertEquals(List.of("22"), Product.strings(summary.getAsJsonObject("trials").get("rejected")));
    assertEquals(List.of("F3"), Product.strings(summary.get("badChannels")));
    assertTrue(summary.toString().contains("Pz, which some runs lack"));
    double[] a = product.columns("a-alone/tep.csv").get("C3");
    double[] b = product.columns("b-alone/tep.csv").get("C3");
    assertArrayEquals(
        IntStream.range(0, a.length).mapToDouble(i -> (20 * a[i] + 7 * b[i]) / 27).toArray(),
        product.columns("both/tep.csv").get("C3"),
        1e-3);

    simulate("fast", 2, "rateHz=2000");
    product
        .run("tep a/recording.vhdr fast/recording.vhdr" + options + "no")
        .refused("2000 Hz", "1000 Hz");
    product.run("tep a/recording.vhdr b/../a/recording.vhdr" + options + "no").refused("twice");
    product
        .run("stability a/recording.vhdr" + options + "both")
        .refused("holds the results of \"tep\"");
  }

  @Test
  void aStudyFileRedoesOnlyWhatChangedAndItsResultsMakeThemselvesAgain() throws IOException {
    StringBuilder table = new StringBuilder("recording,subject,session,score\n");
    for (int k = 0; k < 8; k++) {
      simulate("lab/" + k, k + 1);
      table.append(
          k
              + "/recording.vhdr,s"
              + k / 2
              + ","
              + List.of("pre", "post").get(k % 2)
              + ","
              + k / 2
              + "\n");
    }
    Files.writeString(folder.resolve("lab/list.csv"), table);
    Files.writeString(
        folder.resolve("lab/own.yaml"), "steps: [channels, pulses, epoch, baseline, average]");
    String text =
        """
        recordings: list.csv
        pipeline: own.yaml
        skipConvergence: true
        roi: [C3, Cz]
        set: {measure.checkWith: none}
        exclude: {s3: the <b>coil</b> slipped}
        analyses:
          change: {contrast: {factor: session, levels: [post, pre]}}
          score: {stats: {model: lm, formula: roi_N100_mean_uv ~ score, where: {session: pre}}}
        """;
    Path file = Files.writeString(folder.resolve("lab/study.yaml"), text);
    assertTrue(product.run("study lab/study.yaml --out out").ok().out().contains("6 to run"));
    String report = product.text("out/report.html");
    assertTrue(
        report.contains("Analysis: change")
            && report.contains("&lt;b&gt;coil")
            && !report.contains("<b>"));
    assertFalse(product.text("out/summary.json").contains("factor-pooled"));

    Files.writeString(file, text.replace("session: pre", "session: post"));
    String printed = product.run("study lab/study.yaml --out out").ok().out();
    assertTrue(
        printed.contains("0 to run")
            && printed.contains("change (up to date)")
            && !printed.contains("score (up to date)"),
        printed);

    Files.delete(folder.resolve("lab/own.yaml"));
    product.run("study out/study.yaml --out again").ok();
    for (String name :
        List.of(
            "average-pre.csv",
            "measures.csv",
            "study.yaml",
            "analyses/score/estimates.csv",
            "analyses/change/t.csv")) {
      assertEquals(product.text("out/" + name), product.text("again/" + name), name);
    }

    Files.writeString(
        folder.resolve("lab/pooled.yaml"),
        Files.readString(folder.resolve("out/study.yaml"))
                .replace("study-pipeline.yaml", "../out/study-pipeline.yaml")
                .replace("../lab/", "")
            + "pool: [session, pipeline]\n");
    product.run("study lab/pooled.yaml --out again").ok();

    String plain = "study lab/list.csv --skip-convergence --out pooled" + PLAIN;
    assertTrue(product.run(plain).ok().err().contains("--by session, or give --pool session"));
    for (String remedy : List.of(" --by session", " --pool session")) {
      assertFalse(product.run(plain + remedy).ok().err().contains("factor-pooled"), remedy);
    }
  }

  @Test
  void aStudyFileRunsNoScriptByItself() throws IOException {
    simulate("data", 1);
    Files.writeString(
        folder.resolve("theirs.py"),
        "open('ran', 'w')\ndef fit(data):\n    return 0 * data.samples\n");
    for (String line : List.of("remover: theirs.py", "set: {decay.remover: theirs.py}")) {
      Files.writeString(folder.resolve("study.yaml"), "recordings: data\n" + line);
      product.run("study study.yaml --out out").refused("theirs.py");
    }
    assertFalse(Files.exists(folder.resolve("ran")));
  }

  @Test
  void aStudyTakesEveryOptionOfTep() {
    String study = product.run("study --help").ok().out();
    List<String> flags =
        Pattern.compile("(?m)^ +(--[a-z-]+)")
            .matcher(product.run("tep --help").ok().out())
            .results()
            .map(flag -> flag.group(1))
            .toList();
    assertTrue(flags.contains("--trials"));
    assertEquals(List.of(), flags.stream().filter(flag -> !study.contains(flag + " ")).toList());
  }
}
