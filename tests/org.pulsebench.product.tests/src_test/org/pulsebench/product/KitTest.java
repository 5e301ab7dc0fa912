package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KitTest {
  private static final List<String> KINDS =
      List.of("decay", "step", "mapper", "device", "format", "view");

  @TempDir static Path folder;
  private static Product product;

  /** Every kind and the tutorial, in one run of the machine's own Maven. */
  @BeforeAll
  static void build() throws IOException {
    product = new Product(folder);
    for (String kind : KINDS) {
      product.run("new-plugin " + kind + " --id my-" + kind + " --kind " + kind).ok();
    }
    product
        .run(
            PluginJar.fromManual("tutorial-model.md", "sh")
                .lines()
                .findFirst()
                .orElseThrow()
                .replaceFirst("pulsebench ", ""))
        .ok();
    Files.writeString(
        folder.resolve("inverse-square/src/main/java/org/example/InverseSquareModel.java"),
        PluginJar.fromManual("tutorial-model.md", "java"));
    List<String> modules = Stream.concat(KINDS.stream(), Stream.of("inverse-square")).toList();
    Files.writeString(
        folder.resolve("pom.xml"),
        "<project><modelVersion>4.0.0</modelVersion><groupId>lab</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging><modules>"
            + modules.stream()
                .map(module -> "<module>" + module + "</module>")
                .collect(Collectors.joining())
            + "</modules></project>");
    String log =
        product
            .execute("env", "-u", "MAVEN_HOME", "-u", "M2_HOME", "mvn", "-B", "package")
            .ok()
            .out();
    assertEquals(
        modules.size(),
        log.lines().filter(line -> line.matches(".*Tests run: [1-9].*Skipped: 0")).count(),
        log);
    assertFalse(log.contains("[WARNING]"), log);
    Files.createDirectories(folder.resolve("plugins"));
    for (String module : modules) {
      String jar = (KINDS.contains(module) ? "my-" : "") + module + ".jar";
      Files.copy(folder.resolve(module + "/target/" + jar), folder.resolve("plugins").resolve(jar));
    }
    product.with("PULSEBENCH_PLUGINS", folder.resolve("plugins")).simulate("skin");
  }

  @Test
  void everyKindIsListedAndEveryInstalledPluginKeepsTheContract() {
    String listed = product.run("plugins").ok().out();
    KINDS.forEach(kind -> assertTrue(listed.contains("my-" + kind), listed));
    assertTrue(listed.contains("Everything loaded."), listed);
    assertTrue(
        product
            .run("check-plugins")
            .ok()
            .out()
            .matches("The contract is kept by \\d\\d plug-ins.\\s*"));
  }

  @Test
  void theNewRemoversRunAndAreRanked() {
    product
        .run(
            "compare sim/recording.vhdr --truth sim/truth.csv --removers"
                + " my-decay,inverse-square,none --out ranked")
        .ok();
    assertEquals(
        "none", Product.strings(product.json("ranked/summary.json").get("ranking")).get(2));
    product
        .run(
            "tep sim/recording.vhdr --out own --remover inverse-square --set"
                + " inverse-square.spreadMs=0.5")
        .ok();
    assertTrue(product.text("own/pipeline.yaml").contains("spreadMs: 0.5"));
  }

  @Test
  void theNewDeviceRecords() {
    assertTrue(
        product
            .run("record --device my-device --seconds 2 --out live")
            .ok()
            .out()
            .contains("Pulse 1 at 1 s: accepted"));
  }

  @Test
  void theViewAndTheRemoverAppearInTheWorkbench() throws Exception {
    try (Workbench window = new Workbench(product, folder, "workbench", "sim/recording.vhdr")) {
      window.order("menu", "window", "Window", "Show view", "my-view");
      window.shows("my-view", "recording.vhdr, as recorded", "16 channels at 2400 Hz");
      window.order("select", "Pipeline", "Decay removal");
      window.order("type", "Pipeline", "Remover", "my-decay");
      window.shows("Pipeline", "Time constant", "ms");
      window.shows("my-view", "after “Decay removal”", "C3: ");
      window.order("press", "window", "Run");
      window.shows("Fit and residual", "my-decay");
    }
  }

  @Test
  void badCallsWriteNothing() {
    product.run("new-plugin decay --id other").refused("not empty");
    product.run("new-plugin other --id nnls").refused("taken");
    product.run("new-plugin other --id ../x").refused("letters");
    assertFalse(Files.exists(folder.resolve("other")));
  }

  @Test
  void theSsepProductHasNoTrailOfTms(@TempDir Path own) throws Exception {
    Path releng = Product.ROOT.resolve("releng/org.pulsebench.product.ssep");
    assertEquals(
        Files.readString(releng.resolve("pulsebench-ssep.product")),
        PluginJar.fromManual("tutorial-workbench.md", "xml"));
    Product ssep =
        new Product(own)
            .installedAt(
                releng.resolve("target/products/pulsebench-ssep/linux/gtk/x86_64/pulsebench"));
    String listed = ssep.run("plugins").ok().out();
    assertTrue(
        listed.contains("Everything loaded.")
            && listed.contains("spectral")
            && listed.contains("Removers: none"),
        listed);
    Stream.of("tep", "compare", "stability", "demo")
        .forEach(command -> ssep.run(command).refused("No command"));
    try (Workbench window = new Workbench(ssep, own)) {
      assertFalse(
          window
              .shows("window", "Mapping", "Map the central sulcus")
              .matches("(?s).*(TEP|Compare).*"));
      window.shows("Pipeline", "schreiner");
      ssep.simulate("ssep-ecog", "channels=64", "rateHz=1200", "trials=120");
      window.order("press", "window", "Mapping");
      window.order("type", "Hands", "Right hand", own.resolve("sim/right.vhdr").toString());
      window.order("press", "window", "Run");
      window.shows("Messages", "there is a phase reversal");
    }
  }
}
