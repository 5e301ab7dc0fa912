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
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Linux archive, unpacked once into a folder with a space in its name. A job runs in a {@link
 * Resident}, unless the test has changed the environment, the plug-ins or the installation.
 */
final class Product {
  static final Path ROOT = Path.of(System.getProperty("pulsebench.root"));
  static final Path PUBLIC_DATA = ROOT.resolve(System.getProperty("pulsebench.data")).normalize();
  static final Path DRIVER = Path.of(System.getProperty("pulsebench.driver"));
  static final Path SCRATCH = scratch();
  private static final Path CLASSES = SCRATCH.resolve("classes");
  private static final Map<String, Path> CACHES = new ConcurrentHashMap<>();
  private static final Map<String, Future<Path>> SIMULATIONS = new ConcurrentHashMap<>();
  static final Path HOME = unpack(SCRATCH.resolve("an installation"));
  static final String PYTHON = "/usr/bin/python3";

  static {
    // The second start writes the archive of classes, which no test should run without.
    new Product(SCRATCH).shell("pulsebench --version; pulsebench --version");
  }

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private Path home = HOME;
  private boolean crossChecks = true;
  private boolean ownProcesses = Boolean.getBoolean("pulsebench.fresh");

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

    // On small recordings the optimising compiler costs more time than it saves.
    environment.put("PULSEBENCH_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    // NumPy's threads would spin while they wait for a core.
    environment.put("OMP_NUM_THREADS", "1");
    environment.put("PULSEBENCH_PYTHON", PYTHON);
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

  /**
   * Equinox starts from nothing when the jars differ from those of its last start, so each set of
   * plug-ins gets a cache. All share the archive of classes.
   */
  static Path cache(String plugins) {
    return CACHES.computeIfAbsent(
        plugins,
        key -> {
          try {
            Path cache = Files.createTempDirectory(SCRATCH, "cache");
            Files.createSymbolicLink(
                Files.createDirectory(cache.resolve("pulsebench")).resolve("classes"),
                Files.createDirectories(CLASSES));
            return cache;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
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
            || new File(PYTHON).exists()
                && execute(PYTHON, "-c", "import importlib.util as u; exit(not u.find_spec('mne'))")
                        .exit()
                    == 0,
        "python3-mne is absent");
  }

  /** The test is skipped without a program, except in CI. */
  void assumeTool(String name) {
    assumeTrue(
        System.getenv("CI") != null || execute("sh", "-c", "command -v " + name).exit() == 0,
        name + " is absent");
  }

  Product with(String variable, Object value) {
    ownProcesses = true;
    environment.put(variable, value.toString());
    return this;
  }

  /** With the options that users have, for tests that compute much. */
  Product optimised() {
    environment.put("PULSEBENCH_JAVA_OPTS", "");
    return this;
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
    environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    return execute("sh", "-ec", lines).ok();
  }

  Product installedAt(Path other) {
    home = other;
    ownProcesses = true;
    // An archive of classes would take longer to make than these few commands gain.
    environment.merge("PULSEBENCH_JAVA_OPTS", " -Xshare:auto", String::concat);
    return this;
  }

  /** Runs the words of a line, followed by further arguments that may hold spaces. */
  Result run(String line, Object... more) {
    List<String> words = new ArrayList<>(List.of(line.split(" ")));
    Stream.of(more).map(String::valueOf).forEach(words::add);
    if (!crossChecks && line.matches("(tep|study|stability) .*")) {
      words.add("--set=measure.checkWith=none");
    }
    boolean aboutTheProcess =
        line.matches("(record|workbench|plugins|check-plugins|(un)?install|-.*)( .*)?")
            && !line.endsWith(" --help");
    if (ownProcesses || aboutTheProcess || hasInstalledPlugins()) {
      return execute(
          Stream.concat(Stream.of(home.resolve("bin/pulsebench")), words.stream()).toArray());
    }
    return timed("resident " + String.join(" ", words), () -> Resident.run(folder, words));
  }

  private boolean hasInstalledPlugins() {
    return Files.exists(folder.resolve(".data"));
  }

  /** Notes in seconds.tsv how long a command took. */
  private static Result timed(String line, Callable<Result> command) {
    long startNs = System.nanoTime();
    try {
      Result result = command.call();
      Files.writeString(
          SCRATCH.resolve("seconds.tsv"),
          String.format(
              Locale.ROOT,
              "%.1f\t%.200s%n",
              (System.nanoTime() - startNs) / 1e9,
              line.replace(SCRATCH + "/an installation/pulsebench/bin/", "").replace('\n', ' ')),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      return result;
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  /** For a process that goes on beside the test. */
  ProcessBuilder builder(Object... arguments) {
    return process(Stream.concat(Stream.of(home.resolve("bin/pulsebench")), Stream.of(arguments)));
  }

  private ProcessBuilder process(Stream<Object> command) {
    ProcessBuilder builder = new ProcessBuilder(command.map(String::valueOf).toList());
    String plugins =
        environment.getOrDefault("PULSEBENCH_PLUGINS", "") + (hasInstalledPlugins() ? folder : "");
    builder.environment().put("XDG_CACHE_HOME", cache(plugins).toString());
    builder.environment().putAll(environment);
    return builder.directory(folder.toFile());
  }

  Result execute(Object... command) {
    String line = String.join(" ", Stream.of(command).map(String::valueOf).toList());
    // Tests run side by side, and only a recording must keep pace with a clock.
    Stream<Object> priority =
        line.contains("record --device") ? Stream.of() : Stream.of("nice", "-n5");
    return timed(
        line,
        () -> {
          Path out = Files.createTempFile(SCRATCH, "out", "");
          Path err = Files.createTempFile(SCRATCH, "err", "");
          Process process =
              process(Stream.concat(priority, Stream.of(command)))
                  .redirectOutput(out.toFile())
                  .redirectError(err.toFile())
                  .start();
          if (!process.waitFor(10, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError("It hangs: " + line);
          }
          return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
        });
  }

  /** A small simulated recording, as sim/recording.vhdr. */
  void simulate(String scenario, String... settings) {
    simulateInto(
        "sim",
        scenario,
        1,
        Stream.concat(Stream.of("channels=16", "trials=24", "rateHz=2400"), Stream.of(settings))
            .toArray(String[]::new));
  }

  /** The usual installation makes each recording once, and every test gets a copy. */
  void simulateInto(String out, String scenario, int seed, String... settings) {

    Map<String, String> byName = new TreeMap<>();
    Stream.of(settings).forEach(one -> byName.put(one.split("=")[0], " --set=simulator." + one));
    String call =
        "simulate " + scenario + " --seed " + seed + String.join("", byName.values()) + " --out";
    if (!home.equals(HOME) || environment.containsKey("XDG_CACHE_HOME")) {
      run(call, out).ok();
      return;
    }
    FutureTask<Path> own =
        new FutureTask<>(
            () -> {
              Path shared = Files.createTempDirectory(SCRATCH, "simulation");
              new Product(shared).run(call, ".").ok();
              return shared;
            });
    Future<Path> simulation = SIMULATIONS.computeIfAbsent(call, key -> own);
    if (simulation == own) {
      own.run();
    }
    try (Stream<Path> files = Files.list(simulation.get())) {
      Path copy = Files.createDirectories(folder.resolve(out));
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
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
