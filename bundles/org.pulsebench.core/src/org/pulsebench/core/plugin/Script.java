package org.pulsebench.core.plugin;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * A Python or MATLAB file, as far as it is known without running it.
 *
 * @param description one sentence for lists and help
 * @param points where it can serve; it is listed under the first, and has none if it is only a
 *     module for others
 * @param hashes by absolute path, the SHA-256 of the file and then of the modules beside it that it
 *     uses
 * @param factory makes the plug-in for one of the points, given its id
 * @since 0.2
 */
public record Script(
    String description,
    List<ExtensionPoint<?>> points,
    Map<Path, String> hashes,
    BiFunction<ExtensionPoint<?>, String, Object> factory) {
  /**
   * Reads the scripts of one language, on the extension point {@code
   * org.pulsebench.core.scriptLanguages}.
   */
  public interface Language {
    /**
     * Reads a script, and runs nothing of it.
     *
     * @param file an absolute path
     * @return what it declares
     * @throws IOException if it cannot be read
     */
    Script read(Path file) throws IOException;
  }

  /** {@return its own file} */
  public Path file() {
    return hashes.keySet().iterator().next();
  }

  /** {@return the name of its file, by which provenance knows it} */
  public String name() {
    return "" + file().getFileName();
  }

  /**
   * {@return the name of its file without the ending, made harmless for folders and {@code --set}}
   */
  public String id() {
    return id(name());
  }

  /**
   * {@return the {@link #id()} of a script}
   *
   * @param name the name of its file
   */
  public static String id(String name) {
    String id =
        name.replaceFirst("\\.\\w+$", "")
            .replaceAll("[^\\p{L}\\p{N}._-]+", "-")
            .replaceFirst("^[.-]+", "");
    return id.isEmpty() ? "script" : id;
  }
}
