package org.pulsebench.scripts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Script;
import org.pulsebench.core.text.Words;

/**
 * A script's text at one moment.
 *
 * @param hashes the SHA-256 of the file, and then of the modules beside it that it uses
 */
record Source(Path file, String text, Map<Path, String> hashes, Host host) {
  /** Reads a file, and those of the modules that each names. */
  static Source read(Path file, Host host, Function<String, Stream<String>> modules)
      throws IOException {
    Map<Path, String> hashes = new LinkedHashMap<>();
    for (Deque<Path> open = new ArrayDeque<>(List.of(file)); !open.isEmpty(); ) {
      Path next = open.remove();
      if (!hashes.containsKey(next)) {
        modules
            .apply(TextFiles.read(next))
            .distinct()
            .sorted()
            .map(file::resolveSibling)
            .filter(Files::isRegularFile)
            .forEach(open::add);
        hashes.put(next, hash(next));
      }
    }
    return new Source(file, TextFiles.read(file).replaceAll("\r\n?", "\n"), hashes, host);
  }

  private static String hash(Path file) throws IOException {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  String name() {
    return "" + file.getFileName();
  }

  boolean has(String pattern) {
    return Pattern.compile(pattern, Pattern.MULTILINE).matcher(text).find();
  }

  /** The first group of the first match. */
  Optional<String> first(String pattern) {
    return Pattern.compile(pattern, Pattern.MULTILINE)
        .matcher(text)
        .results()
        .map(match -> match.group(1).strip())
        .findFirst();
  }

  /** The first comment that says something to people. */
  Optional<String> firstComment() {
    return first("^[ \\t]*[#%]+[ \\t]*(?![ \\t#%]|!|-\\*-|(?i:setting|kind) ?:)(\\S.*)$");
  }

  Script asScript(Optional<String> description, List<ExtensionPoint<?>> points) {
    return new Script(
        Words.printable(description.orElse("The script " + name() + ".")),
        points,
        hashes,
        (point, id) ->
            point == ExtensionPoint.STEPS ? new ScriptStep(this, id) : new ScriptModel(this, id));
  }

  /** The interpreter reads the files itself, and must find what the provenance will name. */
  void requireUnchanged() {
    hashes.forEach(
        (module, hash) -> {
          try {
            if (!hash(module).equals(hash)) {
              throw new InputException(
                  module, "it was changed while Pulsebench was at work. Run the job again.");
            }
          } catch (IOException e) {
            throw new InputException(module, e);
          }
        });
  }
}
