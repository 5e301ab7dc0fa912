package org.pulsebench.scripts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Script;

/** MATLAB files that are one function of {@code data}, for MATLAB or Octave. */
public final class Matlab implements Script.Language {
  private static final String PROGRAM = "pulsebench_host";
  private static final Host HOST =
      new Host(
          "MATLAB or Octave",
          "PULSEBENCH_MATLAB",
          List.of("matlab", "octave"),
          "matlab",
          Matlab::command);
  private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w{0,62}");

  /** Both run what they find in their working folder, so that is a private one. */
  private static ProcessBuilder command(Path program, Path folder) {
    boolean isOctave = ("" + program.getFileName()).toLowerCase(Locale.ROOT).contains("octave");
    return (isOctave
            ? new ProcessBuilder(
                program.toString(),
                "--no-window-system",
                "--quiet",
                "--no-history",
                "--eval",
                PROGRAM + "(true)")
            : new ProcessBuilder(program.toString(), "-batch", PROGRAM + "(false)"))
        .directory(folder.resolve("matlab").toFile());
  }

  @Override
  public Script read(Path file) throws IOException {
    Source source =
        Source.read(
            file,
            HOST,
            text ->
                WORD.matcher(text.replaceAll("(?m)^[ \\t]*%.*", ""))
                    .results()
                    .map(match -> match.group() + ".m"));
    Optional<String> output =
        source.first(
            "^[ \\t]*function\\b[ \\t]*\\[?[ \\t]*(\\w+)[^=\\n"
                + "]*=[ \\t]*\\w+[ \\t]*\\([ \\t]*\\w+[ \\t]*\\)");
    // One that says neither is listed as a remover, but a pipeline may still name it as a step.
    List<ExtensionPoint<?>> points =
        switch (source
            .first("(?i)^[ \\t]*%+[ \\t]*kind ?:[ \\t]*(step|remover)")
            .filter(kind -> output.isPresent())
            .or(() -> output)
            .orElse("")
            .toLowerCase(Locale.ROOT)) {
          case "" -> List.of();
          case "step", "samples" -> List.of(ExtensionPoint.STEPS);
          case "remover", "artifact" -> List.of(ExtensionPoint.DECAY_MODELS);
          default -> List.of(ExtensionPoint.DECAY_MODELS, ExtensionPoint.STEPS);
        };
    return source.asScript(source.firstComment(), points);
  }
}
