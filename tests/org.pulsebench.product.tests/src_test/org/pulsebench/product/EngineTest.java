package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs go by what their steps declare. */
class EngineTest {
  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "revising.yaml"})
  void theLastLiveResultIsThatOfTheSavedFile(String pipeline) throws IOException {
    product.simulate("blinks", "channels=19", "rateHz=1000", "trials=24");
    Files.writeString(
        folder.resolve("revising.yaml"),
        "steps: [channels, pulses, realign, epoch, screen, blinks, baseline, average]");
    String options = " --set measure.checkWith=none --pipeline " + pipeline;
    String lines =
        product
            .run(
                "record --device replay --out live --set replay.file=sim/recording.vhdr --set"
                    + " replay.speed=4"
                    + options)
            .ok()
            .out();
    assertEquals(
        24,
        lines
            .lines()
            .filter(line -> line.matches("Pulse \\d+ at .*: (accepted|rejected).*"))
            .count(),
        lines);
    product.run("tep live/recording.vhdr --out later" + options).ok();
    assertTrue(product.text("later/summary.json").contains("Blinks were subtracted"));
    assertEquals(product.text("later/tep.csv"), product.text("live/tep.csv"));
  }

  @Test
  void aStepAddedToAutoOrAnotherSettingIsChecked() throws IOException {
    product.simulate("none", "channels=19", "rateHz=1000", "trials=60", "responseUv=12");
    Files.writeString(
        folder.resolve("more.yaml"),
        Files.readString(Product.ROOT.resolve("bundles/org.pulsebench.auto/pipelines/auto.yaml"))
            + "  - butterworth: {lowHz: 15, highHz: 100}\n");
    for (String options : List.of("more.yaml", "auto --set boxcar.widthMs=200")) {
      product.run("tep sim/recording.vhdr --out out --pipeline " + options).ok();
      assertTrue(product.text("out/summary.json").contains("response-removed"), options);
    }
    product
        .run("tep sim/recording.vhdr --out out --pipeline auto --roi C3 --set reference.to=Cz")
        .ok();
    assertFalse(product.text("out/report.html").contains("what the checking pipeline makes"));
  }

  @Test
  void aJobRefusesTheSettingsOfAnother() {
    product.run("tep any.vhdr --out out --set clusters.seed=2").refused("clusters", "contrast");
  }

  @Test
  void theWindowShowsTheAverageWithoutARejectedTrialBeforeAnyRun() throws Exception {
    product.simulate("both", "channels=19", "rateHz=1000", "trials=20", "movementShare=0");
    try (Workbench window = new Workbench(product, folder, "workbench", "sim/recording.vhdr")) {
      window.order("press", "window", "TEP");
      window.order("press", "window", "Run");
      window.shows("window", "joint · 20 of 20 trials");
      String before = peak(window);
      window.order("select", "Trials", "2");
      window.order("key", "Trials", " ");
      window.shows("window", "joint · 19 of 20 trials", "Not from the present review");
      assertNotEquals(before, peak(window));
      window.order("key", "Trials", " ");
      assertEquals(before, peak(window));
    }
    assertEquals(1, folder.resolve("results").toFile().list().length);
  }

  /** The value under the butterfly plot's cursor. */
  private static String peak(Workbench window) throws IOException {
    return window
        .shows("Butterfly")
        .lines()
        .filter(line -> line.matches("\\d+ ms: .* µV"))
        .findFirst()
        .orElseThrow();
  }
}
