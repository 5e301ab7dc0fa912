package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallTest {
  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  private void step(String jar, String bundle, String id, String description, String body)
      throws IOException {
    PluginJar.write(
        folder.resolve(jar),
        PluginJar.bundle(bundle),
        PluginJar.extension("steps", "step", id, "lab.Own")
            .replace("/>", " description=\"" + description + "\"/>"),
        "package lab; import org.pulsebench.core.data.*; import org.pulsebench.core.plugin.*;"
            + " import org.pulsebench.core.settings.*;"
            + " public class Own implements Step<Data, NoSettings> {"
            + " public Data apply(Data input, NoSettings settings, Context context) {"
            + " return input; } "
            + body
            + "}");
  }

  private List<String> userFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> folder.relativize(file).toString())
          .filter(name -> name.matches("\\.pulsebench.*|\\.data/pulsebench/plugins/.*"))
          .toList();
    }
  }

  @Test
  void aPluginIsInstalledReplacedAndRemoved() throws IOException {
    step("first.jar", "lab.own", "own", "The first.", "");
    step("build/second.jar", "lab.own", "own", "The second.", "");
    product.run("install first.jar").ok();
    assertTrue(product.run("plugins own").ok().out().contains("The first."));

    String developing =
        new Product(folder)
            .with("PULSEBENCH_PLUGINS", folder.resolve("build"))
            .run("plugins")
            .ok()
            .out();
    assertTrue(
        developing.contains("The second.") && developing.contains("Everything loaded."),
        developing);

    assertTrue(product.run("install build/second.jar").ok().out().contains("in place of"));
    assertTrue(product.run("plugins own").ok().out().contains("The second."));
    step("faulty.jar", "lab.own", "own", "", "");
    product.run("install faulty.jar").refused("faulty.jar", "no description");
    step("rival.jar", "lab.another", "own", "A rival.", "");
    product.run("install rival.jar").refused("taken by lab.own");
    assertEquals(List.of(".data/pulsebench/plugins/lab.own.jar"), userFiles());
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("build/second.jar")),
        Files.readAllBytes(folder.resolve(userFiles().get(0))));

    product.run("uninstall owm").refused("no plug-in", "own");
    product.run("uninstall own").ok();
    product.run("plugins own").refused("own");
    assertEquals(List.of(), userFiles());
  }

  @Test
  void whatIsRefusedLeavesNothing() throws IOException {
    product.run("install absent.jar").refused("absent.jar", "no such file");
    Files.writeString(folder.resolve("notes.jar"), "words");
    product.run("install notes.jar").refused("notes.jar", "not a jar");
    step("id.jar", "lab.own", "average", "A step.", "");
    product.run("install id.jar").refused("\"average\" is taken by org.pulsebench.steps");
    step("name.jar", "org.pulsebench.steps", "own", "A step.", "");
    product.run("install name.jar").refused("org.pulsebench.steps, is taken");
    // No run of the step reaches this class.
    step(
        "library.jar",
        "lab.own",
        "own",
        "A step.",
        "long big = 1L << 40; Object rarely() { return new Helper(); } static class Helper {"
            + " double value = org.apache.commons.math3.special.Gamma.gamma(0.5); }");
    product.run("install library.jar").refused("org.apache.commons.math3.special.Gamma");
    PluginJar.write(
        folder.resolve("needy.jar"), PluginJar.bundle("lab.own").strip() + ",absent", "");
    product.run("install needy.jar").refused("not installed", "absent");
    product.run("uninstall nnls").refused("no plug-in");
    assertEquals(List.of(), userFiles());
    assertFalse(Files.exists(folder.resolve(".data")));
  }

  @Test
  void aDamagedJarCanBeRemoved() throws IOException {
    Path plugins = Files.createDirectories(folder.resolve(".data/pulsebench/plugins"));
    Files.writeString(plugins.resolve("lab.own.jar"), "damaged");
    product.run("uninstall lab.own").ok();
    assertEquals(List.of(), userFiles());
  }
}
