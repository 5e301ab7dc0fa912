package org.pulsebench.kit.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Context;

/** Writes a working script with its test. */
final class ScriptProject {
  private ScriptProject() {}

  static void write(NewPluginCommand.Options options, Context context) throws IOException {
    boolean isPython = options.language() == NewPluginCommand.Language.PYTHON;
    boolean isRemover = options.kind() == NewPluginCommand.Kind.DECAY;
    String ending = isPython ? ".py" : ".m";
    String script = options.id() + ending;
    String test = "test_" + options.id().replaceAll("\\W", "_");
    Map<String, String> words =
        Map.of(
            "ID",
            options.id(),
            "SCRIPT",
            script,
            "FUNCTION",
            options.id().replaceAll("\\W", "_").replaceFirst("^(?=\\d)", "my_"),
            "TESTNAME",
            test,
            "TEST",
            isPython
                ? "python3 " + test + ending
                : "octave --no-gui --eval " + test + "    # or " + test + " in MATLAB");
    String folder = (isPython ? "python/" : "matlab/") + (isRemover ? "decay" : "step");
    String use = isRemover ? "scripts/decay.txt" : "scripts/step.txt";
    Map<String, String> files =
        new HashMap<>(
            Map.of(
                script,
                NewPluginCommand.template(folder + ".txt"),
                test + ending,
                NewPluginCommand.template(folder + "-test.txt"),
                "README.md",
                NewPluginCommand.template("scripts/README.txt") + NewPluginCommand.template(use)));
    if (!isRemover) {
      files.put("pipeline.yaml", NewPluginCommand.template("scripts/pipeline.txt"));
    }
    try (ResultFolder project = ResultFolder.openForNewFiles(options.folder())) {
      for (String name : files.keySet()) {
        Files.writeString(project.file(name), NewPluginCommand.fill(files.get(name), words));
      }
      project.commit();
    }
    Path written = options.folder().resolve(script);
    context.print("Wrote " + written + ", its test, and a README.md.");
    context.print(
        "To rank it: pulsebench compare --quick "
            + (isRemover
                ? "--removers " + written + ",nnls,joint"
                : "--pipelines "
                    + options.folder().resolve("pipeline.yaml")
                    + ",gruenwald --script "
                    + written));
    context.print(
        "That takes under a minute, and says how long the full leaderboard will take, which is"
            + " about seven times as long.");
  }
}
