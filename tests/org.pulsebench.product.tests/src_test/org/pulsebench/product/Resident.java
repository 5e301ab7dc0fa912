package org.pulsebench.product;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process of the product that runs one command after another, through the driver plug-in. */
final class Resident {
  private static final String END = "--- exit ";
  private static final Deque<Resident> IDLE = new ConcurrentLinkedDeque<>();

  private final Path errors;
  private final Process process;
  private final BufferedReader answers;
  private final Writer orders;

  /** It ends with its input, and so with the tests. */
  private Resident() throws IOException {
    Path folder = Files.createTempDirectory(Product.SCRATCH, "resident");
    Files.copy(Product.DRIVER, folder.resolve("driver.jar"));
    errors = folder.resolve("errors");
    ProcessBuilder builder =
        new Product(folder)
            .with("PULSEBENCH_PLUGINS", folder)
            .with(
                "PULSEBENCH_JAVA_OPTS",
                "-Xmn128m -Xmx3g --add-opens=java.base/java.io=ALL-UNNAMED"
                    + " --add-opens=java.base/sun.nio.fs=ALL-UNNAMED")
            .builder("resident")
            .redirectError(ProcessBuilder.Redirect.appendTo(errors.toFile()));
    process =
        builder
            .command(Stream.concat(Stream.of("nice", "-n5"), builder.command().stream()).toList())
            .start();
    answers = process.inputReader(StandardCharsets.UTF_8);
    orders = process.outputWriter(StandardCharsets.UTF_8);
  }

  static Product.Result run(Path folder, List<String> arguments) throws IOException {
    Resident idle = IDLE.poll();
    Resident resident = idle == null ? new Resident() : idle;
    CompletableFuture<Void> watch = new CompletableFuture<>();
    watch
        .orTimeout(10, TimeUnit.MINUTES)
        .exceptionally(
            late -> {
              resident.process.destroyForcibly();
              return null;
            });
    try {
      Product.Result result = resident.answer(folder, arguments);
      IDLE.push(resident);
      return result;
    } finally {
      watch.complete(null);
    }
  }

  private Product.Result answer(Path folder, List<String> arguments) throws IOException {
    orders.write(folder.toRealPath() + "\t" + String.join("\t", arguments) + "\n");
    orders.flush();
    StringJoiner out = new StringJoiner("\n");
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      if (line.startsWith(END)) {
        String err = Files.readString(errors);
        Files.writeString(errors, "");
        return new Product.Result(
            Integer.parseInt(line.substring(END.length())), out.toString(), err);
      }
      out.add(line);
    }
    throw new AssertionError(
        "It hung or ended: " + arguments + "\n" + out + Files.readString(errors));
  }
}
