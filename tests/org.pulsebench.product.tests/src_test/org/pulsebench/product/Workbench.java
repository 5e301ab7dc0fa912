package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The real workbench on a display of its own, worked through the driver plug-in. Closing it checks
 * the error log.
 */
final class Workbench implements AutoCloseable {
  private static final String END = "--- done";
  private static final boolean HAS_XVFB =
      Stream.of(System.getenv("PATH").split(":"))
          .anyMatch(folder -> new File(folder, "Xvfb").canExecute());

  private final Path folder;
  private final Path cache;
  private final Process display;
  private final Process process;
  private final BufferedReader answers;
  private final PrintStream orders;

  /**
   * Its settings lie in the folder's config/, its results in results/, and further plug-ins in
   * plugins/.
   */
  Workbench(Product product, Path folder, String... arguments) throws IOException {
    if (!HAS_XVFB) {
      System.out.println(
          "Xvfb is not installed, so this workbench test is skipped: "
              + StackWalker.getInstance()
                  .walk(frames -> frames.skip(1).findFirst())
                  .orElseThrow()
                  .getMethodName());
    }
    assumeTrue(HAS_XVFB || System.getenv("CI") != null, "Xvfb is absent");
    this.folder = folder;
    Path plugins = Files.createDirectories(folder.resolve("plugins"));
    cache = Product.cache("the workbench with " + plugins);
    Files.copy(Product.DRIVER, plugins.resolve("driver.jar"), StandardCopyOption.REPLACE_EXISTING);
    display =
        new ProcessBuilder(
                "Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    ProcessBuilder builder =
        product
            .builder((Object[]) arguments)
            .redirectError(folder.resolve("workbench.err").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "DISPLAY",
                ":" + display.inputReader().readLine(),
                "GDK_BACKEND",
                "x11",
                "NO_AT_BRIDGE",
                "1",
                "PULSEBENCH_PLUGINS",
                plugins.toString(),
                "XDG_CACHE_HOME",
                cache.toString(),
                "XDG_CONFIG_HOME",
                folder.resolve("config").toString(),
                "PULSEBENCH_RESULTS",
                folder.resolve("results").toString()));
    process = builder.start();
    process.onExit().completeOnTimeout(process, 8, TimeUnit.MINUTES).thenRun(this::endIfHung);
    answers = process.inputReader(StandardCharsets.UTF_8);
    orders = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
  }

  /** Its threads go to the error log first, which the failing test then shows. */
  private void endIfHung() {
    try {
      if (process.isAlive()) {
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/jstack").toString(),
                "" + process.pid())
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(folder.resolve("workbench.err").toFile()))
            .start()
            .waitFor(30, TimeUnit.SECONDS);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Gives an order, a scope and the order's words; see the driver. */
  String order(String... words) throws IOException {
    orders.println(String.join("\t", words));
    StringBuilder answer = new StringBuilder();
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      if (line.startsWith(END)) {
        assertEquals(END, line, List.of(words).toString());
        return answer.toString();
      }
      answer.append(line).append('\n');
    }
    throw new AssertionError(
        "The workbench ended. " + Files.readString(folder.resolve("workbench.err")));
  }

  /** What a view shows, which must hold all the parts. */
  String shows(String scope, String... parts) throws IOException {
    String text = order("read", scope);
    Stream.of(parts)
        .forEach(part -> assertTrue(text.contains(part), scope + " lacks " + part + ":\n" + text));
    return text;
  }

  void lacks(String scope, String part) throws IOException {
    String text = order("read", scope);
    assertFalse(text.contains(part), text);
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try {
      orders.println("quit");
      assertTrue(process.waitFor(30, TimeUnit.SECONDS), "It does not quit.");
      assertEquals(0, process.exitValue(), Files.readString(folder.resolve("workbench.err")));
      try (Stream<Path> files =
          Stream.concat(Files.walk(folder.resolve("config")), Files.walk(cache))) {
        assertEquals(
            List.of(),
            files
                .filter(file -> file.toString().endsWith(".log"))
                .map(file -> new Product(folder).text(file.toString()))
                .toList());
      }
    } finally {
      process.destroyForcibly();
      display.destroy();
    }
  }

  /** The editor begins with auto, which has no remover to swap. */
  void openGruenwald() throws IOException {
    order(
        "drop",
        "Navigator",
        Product.ROOT.resolve("bundles/org.pulsebench.steps/pipelines/gruenwald.yaml").toString());
  }
}
