package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbenchTest {
  private static final String OUTDATED = "Not from the present settings";

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  @Test
  void withoutADisplayThereIsHelp() {
    product.with("DISPLAY", "").with("WAYLAND_DISPLAY", "");
    assertTrue(
        product.execute(Product.HOME.resolve("bin/pulsebench")).ok().out().startsWith("Usage"));
    product.run("workbench").refused("display");
    product.run("workbench absent.vhdr").refused("absent.vhdr");
  }

  @Test
  void aRecordingIsMarkedAndCleanedAsOnTheCommandLine() throws Exception {
    product.simulate("both", "rateHz=1200");
    try (Workbench window = new Workbench(product, folder, "workbench", "sim/recording.vhdr")) {
      window.shows("window", "recording.vhdr – Pulsebench");
      window.shows("Pipeline", "Blink removal");
      window.openGruenwald();
      String start = window.shows("Traces", "as recorded", "C3", "S  1", "Trial 1");
      window.order("click", "Traces", "Fz");
      window.order("click", "Traces", "Trial 1");
      window.shows("Traces", "× Fz", "× Trial 1", "Marked bad: Fz and trial 1.");
      window.order("wheel", "Traces", "-20");
      window.lacks("Traces", "Trial 1\n");
      window.order("press", "Traces", "Larger traces");
      window.lacks(
          "Traces",
          start.lines().filter(line -> line.contains("between traces")).findFirst().orElseThrow());
      window.order("select", "Pipeline", "Averaging");
      window.shows("Traces", "after “Averaging”", "Time from the stimulus (ms)");
      editThePipeline(window);
      window.order("press", "window", "Run");
      lookAtTheTep(window);
      window.order("select", "Pipeline", "Decay removal");
      window.order("type", "Pipeline", "Remover", "power-law");
      window.shows("Butterfly", OUTDATED);
      window.order("press", "window", "Run");
      window.lacks("Butterfly", OUTDATED);
      window.shows("Fit and residual", "power-law");
      export(window);
      window.order("menu", "window", "Window", "Show view", "Welcome");
    }
    Path review = folder.resolve("sim/recording.review.yaml");
    Path aside = Files.move(review, folder.resolve("aside"));
    product
        .run(
            "tep sim/recording.vhdr --out cli --remover power-law --set channels.bad=Fz --set"
                + " epoch.toMs=500")
        .ok();
    Files.move(aside, review);
    product
        .run("tep sim/recording.vhdr --out again --pipeline results/recording-tep-2/pipeline.yaml")
        .ok();
    assertEquals(product.text("again/tep.csv"), product.text("results/recording-tep-2/tep.csv"));
    assertNotEquals(
        product.text("cli/tep.csv"), product.text("again/tep.csv"), "trial 1 is marked");
    assertEquals(
        "was marked bad by the user",
        product
            .json("again/summary.json")
            .getAsJsonObject("trials")
            .getAsJsonObject("reasons")
            .get("1")
            .getAsString());
    try (Workbench window = new Workbench(product, folder)) {
      window.shows("window", "tab Butterfly", "tab Welcome");
      window.shows("Pipeline", "Decay removal|power-law");
      window.order("menu", "window", "File", "recent", "recording.vhdr");
      window.shows("Traces", "Marked bad: Fz and trial 1.");
      window.order("open", "Navigator", "recording-tep-1");
      window.shows("Fit and residual", "nnls", OUTDATED);
      window.order("expand", "Navigator", "recording-tep-1");
      window.order("open", "Navigator", "rms.csv");
      window.shows(
          "rms.csv",
          "channel|early_rms_uv",
          product
              .text("results/recording-tep-1/rms.csv")
              .lines()
              .toList()
              .get(1)
              .replace(',', '|'));
    }
  }

  private static void editThePipeline(Workbench window) throws IOException {
    window.order("select", "Pipeline", "Epoching");
    window.order("type", "Pipeline", "To", "soon");
    window.shows("Pipeline", "“To” takes a plain number such as 1.5 (in ms)");
    window.order("press", "window", "Run");
    window.shows("dialog", "takes a plain number");
    window.order("press", "dialog", "OK");
    window.order("type", "Pipeline", "To", "500");
    window.order("select", "Pipeline", "Boxcar filter");
    window.order("press", "Pipeline", "Move up");
    window.shows("Pipeline", "To 500 ms", "Boxcar filter|\nMains cancellation|");
    window.order("press", "Pipeline", "Swap");
    window.order("popup", "Pipeline", "Notch filter");
    window.order("press", "Pipeline", "Add");
    window.order("popup", "Pipeline", "Cropping");
    window.order("select", "Pipeline", "Mains cancellation");
    window.order("press", "Pipeline", "Remove");
    window.shows("Pipeline", "Decay removal|nnls\nNotch filter|\nCropping|\n");
    window.lacks("Pipeline", "Mains cancellation");
    for (int k = 0; k < 4; k++) {
      window.order("menu", "window", "Edit", "Undo");
    }
    window.shows(
        "Pipeline", "To 500 ms", "Decay removal|nnls\nMains cancellation|\nBoxcar filter|");
  }

  private void lookAtTheTep(Workbench window) throws IOException {
    window.shows("Butterfly", "15 good channels");
    window.shows("Trials", "1|", "marked bad by the user");
    String[] rms =
        product
            .text("results/recording-tep-1/rms.csv")
            .lines()
            .filter(line -> line.startsWith("C3,"))
            .findFirst()
            .orElseThrow()
            .split(",");
    window.shows("Peaks", String.format(Locale.ROOT, "C3|%.2f|", Double.parseDouble(rms[1])));
    String map = window.shows("Scalp map", " ms");
    window.order("cursor", "GMFA", "200");
    assertNotEquals(map, window.shows("Scalp map"));
    assertEquals(
        200,
        Double.parseDouble(
            window.shows("Scalp map").replaceFirst("(?s).*\n([\\d.]+) ms\n.*", "$1")),
        1);
    window.order("click", "Scalp layout", "Pz");
    window.shows("Fit and residual", "Pz", "Residual");
    window.order("press", "Fit and residual", "Log-log");
    window.shows("Fit and residual", "Absolute amplitude");
    window.order("press", "Convergence", "Run Stability");
    window.shows("Convergence", "99% bound");
  }

  private void export(Workbench window) throws IOException {
    for (String name : List.of("plot.svg", "plot.png", "plot.png")) {
      window.order("popup", "Butterfly", "Export");
      window.order("type", "dialog", "File", "plot.gif");
      window.shows("dialog", ".png or .svg", "Export (disabled)");
      window.order("type", "dialog", "File", folder.resolve(name).toString());
      window.order("type", "dialog", "Width", "640");
      window.order("press", "dialog", "Export");
    }
    window.shows("dialog", "exists already");
    window.order("press", "dialog", "OK");
    assertTrue(product.text("plot.svg").contains("15 good channels"));
    assertEquals(1280, javax.imageio.ImageIO.read(folder.resolve("plot.png").toFile()).getWidth());
    window.order("press", "Peaks", "Export table");
    window.order("type", "dialog", "File", folder.resolve("peaks.csv").toString());
    window.order("press", "dialog", "Export");
    assertEquals(18, product.text("peaks.csv").lines().count());
  }

  @Test
  void removersAreComparedAndOnlyTheChangedOneRunsAgain() throws Exception {
    product.simulate("both", "trials=16", "rateHz=1200");
    Files.writeString(folder.resolve("a & b.vhdr"), "nonsense");
    try (Workbench window = new Workbench(product, folder)) {
      window.order("drop", "Navigator", folder.resolve("a & b.vhdr").toString());
      window.shows("dialog", "a && b.vhdr");
      window.order("press", "dialog", "OK");
      window.order("press", "window", "Compare");
      window.order("tick", "Removers", "two-exponentials");
      window.order("drop", "Navigator", folder.resolve("sim/recording.vhdr").toString());
      window.shows("Side by side", "nnls", "power-law", "joint", "none");
      window.lacks("Side by side", "two-exponentials");
      window.shows("Messages", "Computed anew: the shared steps");
      String scores = window.shows("Scores", "Rank|Method", "4|none");
      window.order("select", "Removers", "power-law");
      window.order("type", "Removers", "Start", "4");
      window.shows("Messages", "Computed anew: power-law.");
      assertNotEquals(scores, window.shows("Scores"));
      window.order("tick", "Removers", "joint");
      window.shows("Messages", "Computed anew: only the scores.");
      String before = window.shows("One channel", "\n120\n");
      window.order("wheel", "Side by side", "6");
      window.lacks("One channel", "\n120\n");
      window.order("popup", "One channel", "Reset zoom");
      assertEquals(before, window.shows("One channel"));
      String live = withoutTimes(window.shows("Scores"));
      window.order("press", "window", "Run");
      window.shows("Navigator", "recording-compare-1");
      assertEquals(live, withoutTimes(window.shows("Scores")));
      window.order("menu", "window", "Jobs", "Simulation");
      window.order("type", "dialog", "Scenario", "both");
      window.order("type", "dialog", "Settings", "simulator.trials=800");
      window.order("!press", "dialog", "Run");
      while (!window.order("!read", "window").contains("Cancel")) {
        Thread.sleep(20);
      }
      window.order("!press", "window", "Cancel");
      window.lacks("Navigator", "simulate");
    }
    assertEquals(
        List.of("recording-compare-1"), List.of(folder.resolve("results").toFile().list()));
  }

  private static String withoutTimes(String scores) {
    return scores.replaceAll("(?m)\\|[\\d.]+\\|?$", "");
  }

  @Test
  void theDemoMapsTheSulcusAndStatisticsRun() throws Exception {
    Files.writeString(
        folder.resolve("table.csv"),
        "subject,x,y\na,0,1\na,1,3.1\nb,0,1.2\nb,1,2.9\nc,0,0.8\nc,1,3\nd,0,1\nd,1,3\n");
    try (Workbench window = new Workbench(product, folder)) {
      window.order("press", "Welcome", "Map the central sulcus");
      window.shows("Maps", "peak", "spectral", "anterior");
      window.order("press", "Maps", "Electrodes");
      window.order("click", "Maps", "E1");
      window.shows("Electrode", "E1: anterior by peak, anterior by spectral");
      window.order("select", "Labels", "E250");
      window.shows("Electrode", "E250: posterior");
      window.shows("Cortex", "FreeSurfer");
      window.order("tick", "Mappers", "peak");
      window.shows("Maps", OUTDATED);
      Path anatomy = Product.PUBLIC_DATA.resolve("formats/freesurfer/fsaverage5");
      if (Files.exists(anatomy)) {
        window.order("type", "Hands", "Anatomy", anatomy.toString());
        window.order("press", "Hands", "Run");
        String cortex = window.shows("Cortex", "spectral (drag to turn)");
        window.order("drag", "Cortex", "120");
        assertNotEquals(cortex, window.shows("Cortex"));
      }
      window.order("press", "window", "Study");
      product.simulate("exponentials", "channels=8", "rateHz=1000");
      window.order("type", "Study", "Study", folder.resolve("sim").toString());
      window.order("press", "Study", "Run");
      window.shows("Grand averages", "all (n = 1)");
      window.shows("Quality", "recording.vhdr|fine|");
      window.order("type", "Statistics", "Model", "gee");
      window.order("type", "Statistics", "Tables", folder.resolve("table.csv").toString());
      window.order("type", "Statistics", "Formula", "y ~ x");
      window.order("press", "Statistics", "Run");
      window.shows("Estimates", "x|2.00|");
      window.shows("Effects", "2.000");
    }
  }
}
