package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Review files on the command line. */
class ReviewTest {
  private static final String QUICK = " --set measure.checkWith=none";
  @TempDir Path folder;
  private Product product;

  /**
   * Twelve trials of noise with a wave, of which the fifth is far larger and the ninth has no
   * samples on C3.
   */
  @BeforeEach
  void writeTrials() throws IOException {
    product = new Product(folder);
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("trial,time_ms,C3,Cz,C4,Pz\n");
    for (int trial = 1; trial <= 12; trial++) {
      for (int ms = -100; ms <= 400; ms += 2) {
        text.append(trial + "," + ms);
        for (int c = 0; c < 4; c++) {
          text.append(
              ","
                  + (trial == 9 && c == 0
                      ? Double.NaN
                      : (trial == 5 ? 40 : 1) * random.nextGaussian() + c * Math.sin(ms / 30.0)));
        }
        text.append("\n");
      }
    }
    Files.writeString(Files.createDirectories(folder.resolve("data")).resolve("a.csv"), text);
    Files.writeString(
        folder.resolve("own.yaml"), "steps: [channels, pulses, epoch, screen, outliers, average]");
  }

  private void review(String text) throws IOException {
    Files.writeString(folder.resolve("data/a.review.yaml"), text);
  }

  private double meanOfCz(List<Integer> trials, int ms) {
    Map<String, double[]> columns = product.columns("data/a.csv");
    return trials.stream()
        .mapToDouble(trial -> columns.get("Cz")[(trial - 1) * 251 + (ms + 100) / 2])
        .average()
        .orElseThrow();
  }

  @Test
  void tepObeysAndRecordsEveryKindOfDecision() throws IOException {
    // Each trial lasts 0.502 s, so the span lies within the third.
    review(
        "badChannels: [pz]\n"
            + "rejectTrials: [2]\n"
            + "keepTrials: [5, 9]\n"
            + "badSpans: [[1.2, 1.3]]\n"
            + "peaks: [{channel: Cz, peak: N100, latencyMs: 120}]");
    product.run("tep data/a.csv --out out --pipeline own.yaml" + QUICK).ok();
    JsonObject summary = product.json("out/summary.json");
    assertEquals(
        List.of("2", "3", "9"), Product.strings(summary.getAsJsonObject("trials").get("rejected")));
    assertEquals(List.of("Pz"), Product.strings(summary.get("badChannels")));
    assertEquals(
        List.of("5", "9"), Product.strings(summary.getAsJsonObject("review").get("keepTrials")));
    assertTrue(
        summary.get("warnings").toString().contains("The review keeps trial 9, but"),
        summary.toString());
    double expected = meanOfCz(List.of(1, 4, 5, 6, 7, 8, 10, 11, 12), 120);
    assertEquals(expected, product.columns("out/tep.csv").get("Cz")[110], 1e-4);
    assertEquals(
        expected,
        Double.parseDouble(
            product.text("out/peaks.csv").replaceFirst("(?s).*\nCz,N100,120,([^,]+),.*", "$1")),
        1e-4);

    // The stored pipeline takes nothing along to another recording of the same name.
    Files.copy(folder.resolve("data/a.csv"), folder.resolve("a.csv"));
    product.run("tep a.csv --out other --pipeline out/pipeline.yaml").ok();
    assertEquals(
        List.of("5", "9"),
        Product.strings(
            product.json("other/summary.json").getAsJsonObject("trials").get("rejected")));

    review("rejectTrials: [13]");
    product
        .run("tep data/a.csv --out out --pipeline own.yaml")
        .refused("a.review.yaml", "trial 13", "12 pulses");
  }

  @Test
  void aStudyRedoesOnlyWhatAReviewChanged() throws IOException {
    Files.copy(folder.resolve("data/a.csv"), folder.resolve("data/b.csv"));
    String study = "study data --out out --pipeline own.yaml --skip-convergence" + QUICK;
    product.run(study).ok();
    String before = product.text("out/measures.csv");
    review("rejectTrials: [2]");
    assertTrue(product.run(study).ok().out().contains("1 up to date, 1 to run"));
    assertNotEquals(before, product.text("out/measures.csv"));
    Files.delete(folder.resolve("data/a.review.yaml"));
    product.run(study).ok();
    assertEquals(before, product.text("out/measures.csv"));
  }

  @Test
  void aRestartGivesTheBlockThatTheFileGivesLater() throws IOException {
    product.simulate("both", "channels=8", "trials=4", "rateHz=1000");
    Files.writeString(
        Files.createDirectories(folder.resolve("live")).resolve("recording.review.yaml"),
        "restartsS: [3.7]");
    String lines =
        product
            .run(
                "record --device replay --set replay.file=sim/recording.vhdr --out live --pipeline"
                    + " plain"
                    + QUICK)
            .ok()
            .out();
    assertTrue(
        Pattern.compile("(?s)this is block 2.*Pulse 4 at [^\\n]*; 2 trials;").matcher(lines).find(),
        lines);
    assertEquals(
        Product.strings(product.json("sim/summary.json").get("onsets")).subList(2, 4),
        Product.strings(product.json("live/summary.json").get("onsets")));
    product.run("tep live/recording.vhdr --out later --pipeline plain" + QUICK).ok();
    assertEquals(product.text("later/tep.csv"), product.text("live/tep.csv"));
  }
}
