package org.pulsebench.scripts;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Script;

/** Python files that define {@code fit(data)} or {@code apply(data)}. */
public final class Python implements Script.Language {
  static final Host HOST =
      new Host(
          "Python 3",
          "PULSEBENCH_PYTHON",
          // On Windows, python3 is often a stub that opens the store.
          File.separatorChar == '/' ? List.of("python3", "python") : List.of("python", "python3"),
          "python/pulsebench",
          Python::command);

  private static final Pattern IMPORT =
      Pattern.compile("(?m)^[ \\t]*(?:from[ \\t]+(\\w+)|import[ \\t]+([\\w, \\t]+))");

  private static ProcessBuilder command(Path program, Path folder) {
    // As a file, and not with -m or -c, which would import from the working folder.
    ProcessBuilder builder =
        new ProcessBuilder(
            program.toString(),
            "-u",
            "-X",
            "utf8",
            folder.resolve("pulsebench/_host.py").toString());
    // The C library of Linux would hand the memory of each array back, and ask for it anew at the
    // next call.
    builder.environment().putIfAbsent("MALLOC_TOP_PAD_", "" + (32 << 20));
    return builder;
  }

  @Override
  public Script read(Path file) throws IOException {
    Source source =
        Source.read(
            file,
            HOST,
            text ->
                IMPORT
                    .matcher(text)
                    .results()
                    .flatMap(
                        match ->
                            Stream.of(
                                (match.group(1) == null ? match.group(2) : match.group(1))
                                    .split(",")))
                    .map(name -> name.strip().split("\\s")[0] + ".py"));
    List<ExtensionPoint<?>> points = new ArrayList<>();
    if (defines(source, "fit")) {
      points.add(ExtensionPoint.DECAY_MODELS);
    }
    if (defines(source, "apply")) {
      points.add(ExtensionPoint.STEPS);
    }
    return source.asScript(
        source
            .first("\\A(?:[ \\t]*+(?:#.*+)?\\n){0,50}+r?(?:\"\"\"|''')\\s*(.+?)(?:\"\"\"|'''|$)")
            .or(source::firstComment),
        points);
  }

  private static boolean defines(Source source, String function) {
    return source.has(
        "^(def[ \\t]+"
            + function
            + "[ \\t]*\\(|"
            + function
            + "[ \\t]*[=:]|from .* import .*\\b"
            + function
            + "\\b(?! as))");
  }
}
