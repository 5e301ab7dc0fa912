package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A day's review of a study. */
class WorkbenchReviewTest {
  private static final String VOID = "is void";
  @TempDir Path folder;

  /**
   * Forty trials of eight channels. One source answers the pulse early, which TESA's rule takes for
   * a twitch.
   */
  private void writeTrials(String name, long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("trial,time_ms,C3,Cz,C4,Pz,Fz,P3,P4,Oz\n");
    for (int trial = 1; trial <= 40; trial++) {
      for (int ms = -100; ms <= 400; ms += 2) {
        text.append(trial + "," + ms);
        for (int c = 0; c < 8; c++) {
          text.append(
              String.format(
                  Locale.ROOT,
                  ",%.3f",
                  Math.pow(2 * random.nextDouble() - 1, 3)
                      + 30.0 / (1 + c) * Math.exp(-Math.pow((ms - 20) / 6.0, 2))));
        }
        text.append("\n");
      }
    }
    Files.writeString(Files.createDirectories(folder.resolve("lab")).resolve(name), text);
  }

  @Test
  void aRemovedComponentIsRestoredATrialRejectedAndTheStudyRedone() throws Exception {
    Product product = new Product(folder);
    writeTrials("a.csv", 1);
    writeTrials("b.csv", 2);
    Files.writeString(
        folder.resolve("ica.yaml"),
        "steps: [channels, pulses, epoch, screen, ica, {rules: {rules: [twitch]}}, subtract,"
            + " average, {measure: {checkWith: none}}]");
    try (Workbench window = new Workbench(product, folder, "workbench", "lab", "ica.yaml")) {
      window.order("press", "Study", "Run");
      String study = "results/" + folder.resolve("results").toFile().list()[0];
      assertEquals(0, peakAtC3(product, study), 1, "the response went with its component");
      window.order("open", "Quality", "a.csv");
      window.shows("Components", "removed: twitch or decay", "with a limit of 8");
      window.order("key", "Components", " ");
      window.shows("Components", "kept by you: twitch or decay");
      window.order("cursor", "Butterfly", "20");
      assertEquals(
          30,
          Double.parseDouble(
              window.shows("Components").replaceFirst("(?s).*ms: C3 ([\\d.]+) µV.*", "$1")),
          2,
          "the TEP after follows at once");

      // Without this trial ICA finds other components, so the choice must be made again.
      window.order("select", "Trials", "2");
      window.order("key", "Trials", " ");
      window.shows("Trials", "Rejected: it was marked bad by the user");
      window.shows("Quality", "Not from the present review");
      window.order("press", "window", "Run");
      window.shows("Messages", VOID);
      window.order("key", "Components", " ");
      window.order("open", "Trials", "2");
      window.shows("Traces", "× Trial 2");

      window.order("press", "Quality", "Run the study");
      assertEquals(1, product.json(study + "/summary.json").get("reused").getAsInt());
      assertEquals(30, peakAtC3(product, study), 1);
      assertFalse(product.text(study + "/a/summary.json").contains(VOID));
      window.order("press", "window", "Contrast");
      window.shows("Overlay", "A less B, on 8 channels");
      window.order("press", "window", "Study");
      assertTrue(Pattern.compile("a\\.csv\\|\\w+\\|39\\|").matcher(window.shows("Quality")).find());
      window.lacks("Quality", "Not from the present");
    }
  }

  private static double peakAtC3(Product product, String study) {
    return product.columns(study + "/a/tep.csv").get("C3")[60];
  }
}
