package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Linux archive, unpacked once into a folder with a space in its name. */
final class Product {
  static final Path ROOT = Path.of(System.getProperty("pulsebench.root"));
  static final Path PUBLIC_DATA = ROOT.resolve(System.getProperty("pulsebench.data")).normalize();
  static final Path SCRATCH = scratch();
  static final Path HOME = unpack(SCRATCH.resolve("an installation"));
  static final String PYTHON = "/usr/bin/python3";

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private Path home = HOME;
  private boolean crossChecks = true;

  record Result(int exit, String out, String err) {
    Result ok() {
      assertEquals(0, exit, out + err);
      return this;
    }

    JsonObject json() {
      return JsonParser.parseString(ok().out).getAsJsonObject();
    }

    /** One message with the given parts, exit code 2 and no stack trace. */
    void refused(String... parts) {
      assertEquals(2, exit, err);
      List<String> errors = err.lines().filter(line -> line.startsWith("Error: ")).toList();
      assertEquals(1, errors.size(), err);
      assertFalse(err.contains("\tat "), err);
      Arrays.stream(parts).forEach(part -> assertTrue(errors.get(0).contains(part), err));
    }
  }

  /** Commands run in the given folder. */
  Product(Path folder) {
    this.folder = folder;
    environment.put("XDG_CACHE_HOME", SCRATCH.resolve("cache").toString());
    // On small recordings the optimising compiler costs more time than it saves.
    environment.put("PULSEBENCH_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    environment.put("XDG_DATA_HOME", folder.resolve(".data").toAbsolutePath().toString());
  }

  private static Path scratch() {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(Path.of("target").toAbsolutePath()), "product");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path unpack(Path parent) {
    parent.toFile().mkdirs();
    Path archive =
        ROOT.resolve(
            "releng/org.pulsebench.product/target/products/pulsebench-linux.gtk.x86_64.tar.gz");
    new Product(parent).execute("tar", "xzf", archive).ok();
    return parent.resolve("pulsebench");
  }

  /** A path among the public recordings; the test is skipped without it. */
  static Path publicData(String path) {
    Path file = PUBLIC_DATA.resolve(path);
    assumeTrue(Files.exists(file), "the public data is absent");
    return file;
  }

  void assumeMne() {
    assumeTrue(
        System.getenv("CI") != null
            || new File(PYTHON).exists() && execute(PYTHON, "-c", "import mne").exit() == 0,
        "python3-mne is absent");
  }

  /** The test is skipped without a program, except in CI. */
  void assumeTool(String name) {
    assumeTrue(
        System.getenv("CI") != null || execute("sh", "-c", "command -v " + name).exit() == 0,
        name + " is absent");
  }

  Product with(String variable, Object value) {
    environment.put(variable, value.toString());
    return this;
  }

  /** With the options that users have, for tests that compute much. */
  Product optimised() {
    return with("PULSEBENCH_JAVA_OPTS", "");
  }

  /**
   * Without the cross-check, which doubles the time of a TEP, for tests that are about something
   * else.
   */
  Product withoutCrossCheck() {
    crossChecks = false;
    return this;
  }

  /** Runs lines as a user would type them, and stops at the first that fails. */
  Result shell(String lines) {
    return with("PATH", home.resolve("bin") + ":" + System.getenv("PATH"))
        .execute("sh", "-ec", lines)
        .ok();
  }

  Product installedAt(Path other) {
    home = other;
    // An archive of classes would take longer to make than these few commands gain.
    environment.merge("PULSEBENCH_JAVA_OPTS", " -Xshare:auto", String::concat);
    return this;
  }

  /** Runs the words of a line, followed by further arguments that may hold spaces. */
  Result run(String line, Object... more) {
    List<Object> words = new ArrayList<>(List.of(home.resolve("bin/pulsebench")));
    words.addAll(List.of(line.split(" ")));
    words.addAll(List.of(more));
    if (!crossChecks && line.matches("(tep|study|stability) .*")) {
      words.add("--set=measure.checkWith=none");
    }
    return execute(words.toArray());
  }

  /** For a process that goes on beside the test. */
  ProcessBuilder builder(Object... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(home.resolve("bin/pulsebench")), Stream.of(arguments))
                .map(String::valueOf)
                .toList());
    builder.environment().putAll(environment);
    return builder.directory(folder.toFile());
  }

  Result execute(Object... command) {
    try {
      Path out = Files.createTempFile(SCRATCH, "out", "");
      Path err = Files.createTempFile(SCRATCH, "err", "");
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList());
      builder.environment().putAll(environment);
      Process process =
          builder
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      if (!process.waitFor(10, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError("It hangs: " + builder.command());
      }
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** A small simulated recording, as sim/recording.vhdr. */
  void simulate(String scenario, String... settings) {
    Stream<String> all =
        Stream.concat(Stream.of("channels=16", "trials=24", "rateHz=2400"), Stream.of(settings));
    run(
            "simulate " + scenario + " --out sim",
            all.map(setting -> "--set=simulator." + setting).toArray())
        .ok();
  }

  String text(String file) {
    try {
      return Files.readString(folder.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonObject json(String file) {
    return JsonParser.parseString(text(file)).getAsJsonObject();
  }

  /** The columns of a table of numbers whose header has no quoted names. */
  Map<String, double[]> columns(String file) {
    List<String[]> rows = text(file).lines().map(line -> line.split(",")).toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int c = 0; c < rows.get(0).length; c++) {
      int column = c;
      columns.put(
          rows.get(0)[c],
          rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[column])).toArray());
    }
    return columns;
  }

  /** The RMS difference between two TEPs over all channels at 15–80 ms. */
  double earlyError(String file, String truthFile) {
    Map<String, double[]> result = columns(file);
    Map<String, double[]> truth = columns(truthFile);
    double[] times = truth.remove("time_ms");
    assertArrayEquals(times, result.get("time_ms"), 1e-6);
    return Math.sqrt(
        truth.keySet().stream()
            .flatMapToDouble(
                name ->
                    IntStream.range(0, times.length)
                        .filter(i -> times[i] >= 15 && times[i] <= 80)
                        .mapToDouble(i -> Math.pow(result.get(name)[i] - truth.get(name)[i], 2)))
            .average()
            .orElseThrow());
  }

  static List<String> strings(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }
}
