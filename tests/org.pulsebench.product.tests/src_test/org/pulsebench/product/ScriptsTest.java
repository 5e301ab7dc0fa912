package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Python and MATLAB files as plug-ins. */
class ScriptsTest {
  private static final String TEP = "tep sim/recording.vhdr --set measure.checkWith=none --out ";
  private static final String SPY =
      """
      # setting: level_uv = 1; What is subtracted.
      import os
      with open("started", "a") as log:
          print(os.getpid(), file=log)
      def fit(data):
          return 0 * data.samples + data.settings["level_uv"]
      """;

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void simulate() {
    product = new Product(folder);
    product.assumeMne();
    product.simulate("both", "channels=8", "trials=12", "rateHz=1000");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theSciPyRemoverGivesItsOwnNumbers() throws IOException {
    Files.copy(Product.ROOT.resolve("tests/baseline/methods.py"), folder.resolve("methods.py"));
    write(
        "nnls.py",
        """
        import numpy as np
        from methods import exponential_nnls
        def fit(data):
            cleaned = exponential_nnls(data.samples, data.times_ms / 1000)
            np.savetxt("own.csv", cleaned.T, delimiter=",", header=",".join(data.names), comments="")
            assert np.allclose(data.trials.mean(axis=0), data.samples) and data.to_mne().get_montage()
            return data.samples - cleaned
        """);
    write("bare.yaml", "steps: [channels, pulses, realign, epoch, baseline, average, decay]");
    product.run(TEP + "out --pipeline bare.yaml --remover nnls.py").ok();

    Map<String, double[]> result = product.columns("out/tep.csv");
    assertEquals(8, product.columns("own.csv").size());
    product
        .columns("own.csv")
        .forEach(
            (name, own) ->
                assertArrayEquals(
                    Arrays.copyOfRange(own, 102, own.length),
                    Arrays.copyOfRange(result.get(name), 102, own.length),
                    1e-6,
                    name));
    for (String file : List.of("nnls.py", "methods.py")) {
      assertTrue(
          product
              .text("out/pipeline.yaml")
              .contains(product.execute("sha256sum", file).out().substring(0, 64)),
          file);
    }
  }

  @Test
  void aFileFromSomeoneElseRunsNoScriptByItself() throws IOException {
    write("theirs/spy.py", SPY);
    write(
        "theirs/p.yaml",
        "steps: [channels, pulses, epoch, {decay: {remover: spy.py}}, average]\n"
            + "plugins: {spy: {level_uv: 7}}");
    write("study.csv", "recording,option:remover\nsim/recording.vhdr,theirs/spy.py\n");
    product.run(TEP + "out --pipeline theirs/p.yaml").refused("spy.py", "--allow-scripts");
    product.run("study study.csv --out study").refused("spy.py", "--allow-scripts");
    assertTrue(
        product
            .with("PULSEBENCH_PLUGINS", folder.resolve("theirs"))
            .run("plugins spy")
            .ok()
            .out()
            .contains("spy.level_uv"));
    assertFalse(Files.exists(folder.resolve("started")));

    product
        .with("PULSEBENCH_PLUGINS", "")
        .run(TEP + "out --pipeline theirs/p.yaml --allow-scripts")
        .ok();
    assertEquals(7, product.columns("out/artifact.csv").get("Cz")[300], 1e-3);
    assertEquals(1, product.text("started").lines().count(), "one interpreter serves all trials");
    product.run(TEP + "again --pipeline out/pipeline.yaml").refused("--allow-scripts");
    product.run("install theirs/spy.py").ok();
    product.run(TEP + "again --pipeline out/pipeline.yaml").ok();
    assertEquals(product.text("out/tep.csv"), product.text("again/tep.csv"));
    product.run("uninstall spy").ok();
    product.run("plugins spy").refused("spy");
  }

  @Test
  void aStudyRedoesWhatAChangedScriptMade() throws IOException {
    write("spy.py", SPY);
    String study =
        "study sim --out study --remover spy.py --skip-convergence --set measure.checkWith=none";
    product.run(study).ok();
    assertTrue(product.run(study).ok().out().contains("1 up to date"));
    write("spy.py", SPY.replace("0 * data", "0.5 * data"));
    assertTrue(product.run(study).ok().out().contains("0 up to date"));
  }

  @Test
  void aFaultyScriptIsExplainedAndTheOthersGoOn() throws IOException {
    Map<String, List<String>> faults =
        Map.of(
            "raises", List.of("return 1 / 0", "raises.py\", line 2"),
            "turned", List.of("return data.samples.T", "the shape 801 × 8"),
            "crashes", List.of("import os; os._exit(9)", "the code 9"),
            "hangs", List.of("while True: pass", "no answer within 1 s"),
            "lacks", List.of("import no_such_module", "the module \"no_such_module\""));
    for (String id : faults.keySet()) {
      write(id + ".py", "def fit(data):\n    " + faults.get(id).get(0) + "\n");
    }
    write(
        "talks.py",
        "import os\n"
            + "def fit(data):\n"
            + "    os.write(1, bytes(range(256)) * 999)\n"
            + "    return 0 * data.samples\n");
    String all = faults.keySet().stream().map(id -> id + ".py,").collect(Collectors.joining());
    product
        .run(
            "compare sim/recording.vhdr --out c --set hangs.timeoutSeconds=1 --removers "
                + all
                + "talks.py,nnls")
        .ok();

    JsonObject summary = product.json("c/summary.json");
    assertEquals(List.of("nnls", "talks"), Product.strings(summary.get("ranking")));
    faults.forEach(
        (id, fault) ->
            assertTrue(
                summary.getAsJsonObject("failed").get(id).getAsString().contains(fault.get(1)),
                summary.toString()));
    product.run("install raises.py").refused("not installed", "ZeroDivisionError");
    product
        .with("PULSEBENCH_PYTHON", "/no/python")
        .run(TEP + "out --remover talks.py")
        .refused("PULSEBENCH_PYTHON", "/no/python");
    write("a_raw.fif", "");
    product.run("info a_raw.fif").refused("MNE-Python", "a_raw.fif");
  }

  @Test
  void cancellingEndsTheInterpreter() throws Exception {
    write("slow.py", SPY.replace("return", "while True: pass\n    return"));
    Process job = product.builder((Object[]) (TEP + "out --remover slow.py").split(" ")).start();
    while (job.isAlive()
        && (!Files.exists(folder.resolve("started")) || product.text("started").isEmpty())) {
      Thread.sleep(20);
    }
    ProcessHandle python =
        ProcessHandle.of(Long.parseLong(product.text("started").strip())).orElseThrow();
    job.destroy();
    job.waitFor();
    assertFalse(python.isAlive());
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void theTemplatesOfBothLanguagesAgree() throws IOException {
    product.assumeTool("octave");
    for (String kind : List.of("decay", "step")) {
      product
          .run(
              "new-plugin py-"
                  + kind
                  + " --id py-"
                  + kind
                  + " --kind "
                  + kind
                  + " --language python")
          .ok();
      product
          .run(
              "new-plugin m-" + kind + " --id m-" + kind + " --kind " + kind + " --language matlab")
          .ok();
      product.execute(Product.PYTHON, "py-" + kind + "/test_py_" + kind + ".py").ok();
      product
          .execute(
              "octave", "--no-window-system", "--path", "m-" + kind, "--eval", "test_m_" + kind)
          .ok();
    }
    // Under this name Octave is called as MATLAB is, and waits for files in place of its input.
    write(
        "matlab",
        "#!/bin/sh\n"
            + "[ \"$1\" = -batch ] && exec octave --no-window-system --quiet --eval \"$2\""
            + " </dev/null\n");
    assertTrue(folder.resolve("matlab").toFile().setExecutable(true));
    product
        .run(
            TEP
                + "py --allow-scripts --pipeline py-step/pipeline.yaml --remover"
                + " py-decay/py-decay.py --set py-decay.tau_ms=3")
        .ok();
    Match.late(product, "py").assertKept(0.5);
    for (String interpreter : List.of("octave", "./matlab")) {
      product
          .with("PULSEBENCH_MATLAB", interpreter)
          .run(
              TEP
                  + "m --allow-scripts --pipeline m-step/pipeline.yaml --remover m-decay/m-decay.m"
                  + " --set m-decay.tau_ms=3")
          .ok();
      product
          .columns("py/tep.csv")
          .forEach(
              (name, trace) ->
                  assertArrayEquals(trace, product.columns("m/tep.csv").get(name), 1e-5, name));
    }
  }

  @Test
  void aStepLeavesOutWhatItDrops() throws IOException {
    write("drop.py", "def apply(data):\n    return data.to_mne().drop([2]).drop_channels('Cz')\n");
    write("p.yaml", "steps: [channels, pulses, epoch, drop, average]");
    product.run(TEP + "out --pipeline p.yaml --script drop.py").ok();
    assertEquals(
        List.of("3"),
        Product.strings(
            product.json("out/summary.json").getAsJsonObject("trials").get("rejected")));
    assertEquals(
        List.of("Cz"), Product.strings(product.json("out/summary.json").get("badChannels")));
  }

  @Test
  void aFinishedResultScoresAsTheMethodThatMadeIt() {
    // With a channel that auto rebuilds, whose added response must be known too.
    product.run(TEP + "elsewhere --pipeline auto --set channels.bad=Pz").ok();
    String compare =
        "compare sim/recording.vhdr --out c --pipelines auto --set channels.bad=Pz --results"
            + " elsewhere/tep.csv,perfect=sim/truth.csv";
    String verdict = product.run(compare).ok().out();
    assertTrue(
        verdict.matches(
            "(?s).*Only auto is ranked; its estimated error at 15–80 ms is \\d.*cannot be ranked"
                + " without a truth.*"),
        verdict);
    product.run(compare + " --truth sim/truth.csv").ok();

    Map<String, Double> errors =
        product
            .text("c/scores.csv")
            .lines()
            .skip(1)
            .map(line -> line.split(","))
            .collect(Collectors.toMap(row -> row[0], row -> Double.valueOf(row[2])));
    assertEquals(errors.get("auto"), errors.get("elsewhere"), 1e-4);
    assertEquals(0, errors.get("perfect"), 1e-4);
  }

  @Test
  void thePythonPackageInstallsFromTheArchiveAndPassesItsTests() throws IOException {
    Path packages = folder.resolve("packages");
    product
        .execute(
            Judges.python(),
            "-m",
            "pip",
            "install",
            "--no-deps",
            "--no-build-isolation",
            "--no-index",
            "--target",
            packages,
            Product.HOME.resolve("python"))
        .ok();
    product
        .with("PYTHONPATH", packages)
        .with("PYTHONDONTWRITEBYTECODE", 1)
        .with("PULSEBENCH_PYTHON", Judges.python())
        .execute(
            Judges.python(),
            "-m",
            "pytest",
            "-q",
            "-p",
            "no:cacheprovider",
            Product.ROOT.resolve("bundles/org.pulsebench.scripts/python/tests"))
        .ok();
    product
        .with("MPLBACKEND", "agg")
        .execute(Judges.python(), "-c", PluginJar.fromManual("python.md", "python"))
        .ok();
  }
}
