package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The tests share a folder of plug-ins, to which the workbench adds its driver. */
@Execution(ExecutionMode.SAME_THREAD)
class KitTest {
  private static final List<String> KINDS =
      List.of("decay", "step", "mapper", "device", "format", "command", "view");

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
    useLibraries(folder.resolve("step"));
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

  /** The step comes to use libraries of its lib/, one of Maven's, and a jar of the lab's own. */
  private static void useLibraries(Path project) throws IOException {
    PluginJar.write(
        project.resolve("lib/own.jar"),
        "Bundle-SymbolicName: own",
        "",
        "package lab; public class Own { public static int two() { return 2; } }");
    replace(
        project.resolve("pom.xml"),
        "<dependencies>",
        "<dependencies><dependency><groupId>org.apache.commons</groupId>"
            + "<artifactId>commons-text</artifactId><version>1.12.0</version></dependency>"
            + "<dependency><groupId>lab</groupId><artifactId>own</artifactId><version>1</version>"
            + "<scope>system</scope><systemPath>${pulsebench.api}/own.jar</systemPath>"
            + "</dependency>");
    replace(
        project.resolve("src/main/java/org/example/MyStepStep.java"),
        "\"The EEG was",
        """
        org.apache.commons.text.WordUtils.capitalize("libraries gave ")
            + org.apache.commons.math3.util.CombinatoricsUtils.factorial(4) + " "
            + new org.ejml.data.DMatrixRMaj(2, 3).getNumElements() + " "
            + new com.google.gson.Gson().toJson(lab.Own.two()) + ". The EEG was\
        """);
  }

  private static void replace(Path file, String old, String other) throws IOException {
    String text = Files.readString(file);
    assertTrue(text.contains(old), text);
    Files.writeString(file, text.replace(old, other));
  }

  @Test
  void whatCompilesIsInstalledAndLoads(@TempDir Path own) throws IOException {
    Product user = new Product(own);
    user.run("install", folder.resolve("plugins/my-step.jar")).ok();
    user.run("install", folder.resolve("plugins/my-view.jar")).ok();
    Files.writeString(own.resolve("own.yaml"), "steps: [pulses, epoch, my-step, average]");
    user.run("tep --out tep --pipeline own.yaml", folder.resolve("sim/recording.vhdr")).ok();
    assertTrue(user.text("tep/report.html").contains("Libraries Gave 24 6 2."));
  }

  @Test
  void aProjectHasTheSourcesAndAsksForARangeOfVersions() throws IOException {
    try (JarFile sources =
            new JarFile(folder.resolve("command/lib/org.pulsebench.report-sources.jar").toFile());
        JarFile built = new JarFile(folder.resolve("plugins/my-command.jar").toFile())) {
      assertNotNull(sources.getEntry("org/pulsebench/report/LinePlot.java"));
      Attributes headers = built.getManifest().getMainAttributes();
      assertTrue(
          headers
              .getValue("Require-Bundle")
              .contains("org.pulsebench.core;bundle-version=\"[0.3.0,1.0.0)\""));
      assertNull(headers.getValue("Export-Package"));
    }
  }

  @Test
  void theNewCommandDrawsAFigureInAReport() {
    product.run("my-command sim/recording.vhdr --out plot").ok();
    String page = product.text("plot/report.html");
    assertTrue(page.contains("<svg") && page.contains(">C3<"), page);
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
            .matches("The contract is kept by \\d{2,} plug-ins.\\s*"));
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
    Match.late(product, "ranked/my-decay").assertKept(0.2).assertErrorBelow(0.8);
    Match.early(product, "ranked/inverse-square").assertKept(0.2).assertErrorBelow(0.95);
  }

  /** The project is written and built already, with the others. */
  @Test
  void theTutorialsCommandsWork() throws IOException {
    Product user = new Product(folder.resolve("inverse-square"));
    List<String> blocks = PluginJar.blocksOf("tutorial-model.md", "sh");
    String printed =
        user.shell(String.join("", blocks.subList(1, blocks.size())).replace("mvn package\n", ""))
            .out();
    assertTrue(
        printed.matches("(?s).*Ranking: [^\\n]*inverse-square.*Installed inverse-square.*"),
        printed);
    assertTrue(user.text("results/pipeline.yaml").contains("spreadMs: 0.5"));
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
      window.openGruenwald();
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
