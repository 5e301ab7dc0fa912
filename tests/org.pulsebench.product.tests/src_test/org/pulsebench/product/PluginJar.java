package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds a third party's plug-in against the installed product. */
final class PluginJar {
  private PluginJar() {}

  static Stream<Path> jars(Path folder) {
    return Arrays.stream(folder.toFile().listFiles()).map(File::toPath).sorted();
  }

  static void write(Path jar, String headers, String extensions, String... sources)
      throws IOException {
    write(jars(Product.HOME.resolve("plugins")), jar, headers, extensions, sources);
  }

  /** The same, but the compiler sees only an earlier release of Pulsebench. */
  static void writeReleased(
      Release release, Path jar, String headers, String extensions, String... sources)
      throws IOException {
    Stream<Path> libraries =
        jars(Product.HOME.resolve("plugins"))
            .filter(file -> !file.getFileName().toString().startsWith("org.pulsebench."));
    write(Stream.concat(jars(release.api), libraries), jar, headers, extensions, sources);
  }

  private static void write(
      Stream<Path> classPath, Path jar, String headers, String extensions, String... sources)
      throws IOException {
    Path work = Files.createTempDirectory(Product.SCRATCH, "plugin");
    Path classes = Files.createDirectories(work.resolve("classes"));
    if (sources.length > 0) {
      compile(classPath, work, classes, sources);
    }
    Files.writeString(
        classes.resolve("plugin.xml"),
        "<?xml version=\"1.0\"?><?eclipse version=\"3.4\"?><plugin>" + extensions + "</plugin>");
    String manifest =
        "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-Version: 2.0.1\n"
            + headers.strip()
            + "\n";
    Files.createDirectories(jar.getParent());
    try (JarOutputStream out =
            new JarOutputStream(
                Files.newOutputStream(jar),
                new Manifest(new ByteArrayInputStream(manifest.getBytes(StandardCharsets.UTF_8))));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new JarEntry(classes.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
  }

  private static void compile(Stream<Path> classPath, Path work, Path classes, String... sources)
      throws IOException {
    String path = classPath.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    List<String> args =
        new ArrayList<>(List.of("-encoding", "UTF-8", "-cp", path, "-d", classes.toString()));
    for (String source : sources) {
      Matcher name = Pattern.compile("public (?:final )?class (\\w+)").matcher(source);
      assertTrue(name.find());
      args.add(Files.writeString(work.resolve(name.group(1) + ".java"), source).toString());
    }
    assertEquals(
        0, ToolProvider.getSystemJavaCompiler().run(null, null, null, args.toArray(String[]::new)));
  }

  static String bundle(String name) {
    return "Bundle-SymbolicName: "
        + name
        + ";singleton:=true\nRequire-Bundle: org.pulsebench.core\n";
  }

  static String extension(String point, String element, String id, String type) {
    return "<extension point=\"org.pulsebench.core."
        + point
        + "\"><"
        + element
        + " id=\""
        + id
        + "\" class=\""
        + type
        + "\"/></extension>";
  }

  /** A plug-in class in the package lab, which sees the whole API. */
  static String source(String name, String type, String body) {
    return "package lab; import org.pulsebench.core.data.*; import org.pulsebench.core.plugin.*;"
        + " import org.pulsebench.core.settings.*; public class "
        + name
        + " implements "
        + type
        + "<NoSettings> {"
        + body
        + "}";
  }

  /** The first block of a language in a page of the manual. */
  static String fromManual(String page, String language) throws IOException {
    return blocksOf(page, language).get(0);
  }

  /** All blocks of code in one language on a page of docs/. */
  static List<String> blocksOf(String page, String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Product.ROOT.resolve("docs").resolve(page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertTrue(!blocks.isEmpty(), page);
    return blocks;
  }
}
