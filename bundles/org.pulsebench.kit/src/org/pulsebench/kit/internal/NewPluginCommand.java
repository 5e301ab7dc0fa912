package org.pulsebench.kit.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.osgi.framework.FrameworkUtil;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Writes a Maven project from a template, with copies of the jars that it compiles against. */
public final class NewPluginCommand implements Command<NewPluginCommand.Options> {
  private static final String PACKAGE = "org.example";
  private static final String OURS = "org.pulsebench.";

  /**
   * What can be written, with the extension point, the ending of the class's name, and the bundles
   * that it needs beside core and signal.
   */
  public enum Kind {
    DECAY("decayModels", "Model"),
    STEP("steps", "Step"),
    MAPPER("mappers", "Mapper"),
    DEVICE("devices", "Device"),
    FORMAT("formats", "Format"),
    COMMAND("commands", "Command", "org.pulsebench.report"),
    VIEW("", "View", "org.pulsebench.ui", "org.eclipse.ui", "org.eclipse.core.runtime");

    final String point;
    final String suffix;
    final List<String> bundles;

    Kind(String point, String suffix, String... bundles) {
      this.point = point;
      this.suffix = suffix;
      this.bundles = List.of(bundles);
    }
  }

  /** What it is written in. */
  public enum Language {
    JAVA,
    PYTHON,
    MATLAB
  }

  /** The arguments of {@code pulsebench new-plugin}. */
  public record Options(
      @Setting(
              label = "Folder",
              positional = true,
              required = true,
              placeholder = "DIR",
              help = "The folder for the project, which must be new or empty.")
          Path folder,
      @Setting(
              label = "Id",
              required = true,
              placeholder = "ID",
              help = "What users type for the plug-in, such as my-decay.")
          String id,
      @Setting(
              label = "Kind",
              initial = "decay",
              placeholder = "KIND",
              help = "What the plug-in is.")
          Kind kind,
      @Setting(
              label = "Language",
              initial = "java",
              placeholder = "LANGUAGE",
              help = "A script in Python or MATLAB can be a remover (decay) or a step.")
          Language language) {
    /** Checks the id, which becomes part of names in Java, XML and the manifest. */
    public Options {
      if (!id.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,59}")) {
        throw new IllegalArgumentException(
            "The id may hold up to 60 letters, digits, dots, - and _, and starts with a letter or"
                + " digit.");
      }
      if (language != Language.JAVA && kind != Kind.DECAY && kind != Kind.STEP) {
        throw new IllegalArgumentException(
            "A script is of the kind decay or step. Write other plug-ins in Java.");
      }
    }
  }

  @Override
  public void run(Options options, Context context) throws IOException {
    Kind kind = options.kind();
    String[] present = options.folder().toFile().list((folder, name) -> !name.startsWith("."));
    if (present != null && present.length > 0) {
      throw new InputException(options.folder(), "it is not empty. Name a new folder.");
    }
    if (kind != Kind.VIEW
        && context.catalog().all(ExtensionPoint.of(kind.point)).stream()
            .anyMatch(other -> other.id().equals(options.id()))) {
      throw new InputException(
          "The id "
              + Words.quote(options.id())
              + " is taken by an installed plug-in. Choose another.");
    }
    if (options.language() != Language.JAVA) {
      ScriptProject.write(options, context);
      return;
    }
    String folder = kind.name().toLowerCase(Locale.ROOT);
    String source = template(folder + "/Plugin.txt");
    String type = className(options.id(), kind, source + template(folder + "/Test.txt"));
    List<String> required =
        new ArrayList<>(List.of("org.pulsebench.core", "org.pulsebench.signal"));
    required.addAll(kind.bundles);
    Map<String, Path> jars = Api.jars(required);
    String range = ";bundle-version=\"" + Api.versionRange() + "\"";
    Map<String, String> words =
        Map.of(
            "ID",
            options.id(),
            "CLASS",
            type,
            "BUNDLE",
            PACKAGE + "." + options.id().replace('.', '-'),
            "REQUIRED",
            required.stream()
                .map(name -> name.startsWith(OURS) ? name + range : name)
                .collect(Collectors.joining(",\n              ")),
            "DEPENDENCIES",
            jars.keySet().stream()
                .map(name -> fill(template("dependency.xml"), Map.of("JAR", name)))
                .collect(Collectors.joining())
                .stripTrailing());
    String path = "/java/" + PACKAGE.replace('.', '/') + "/" + type;
    Map<String, String> files =
        Map.of(
            "pom.xml",
            template("project.xml"),
            "README.md",
            template("README.txt") + template(folder + "/Use.txt"),
            "src/main" + path + ".java",
            source,
            "src/test" + path + "Test.java",
            template(folder + "/Test.txt"),
            "src/main/resources/plugin.xml",
            template(folder + "/extension.xml"));
    try (ResultFolder project = ResultFolder.openForNewFiles(options.folder())) {
      for (String name : files.keySet()) {
        Files.writeString(project.file(name), fill(files.get(name), words));
      }
      for (String name : jars.keySet()) {
        Files.write(project.file("lib/" + name + ".jar"), Files.readAllBytes(jars.get(name)));
        if (name.startsWith(OURS)) {
          Files.write(project.file("lib/" + name + "-sources.jar"), Api.sources(jars.get(name)));
        }
      }
      project.commit();
    }
    context.print("Wrote " + options.folder().resolve("src/main" + path + ".java"));
    context.print(
        "Run \"mvn package\" in "
            + options.folder()
            + ", and then \"pulsebench install target/"
            + options.id()
            + ".jar\".");
  }

  /** "my-decay" gives MyDecayModel. It must not be a name that the template uses. */
  private static String className(String id, Kind kind, String template) {
    String name =
        Pattern.compile("(?:^|[._-]+)([A-Za-z0-9]?)")
                .matcher(id)
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT))
            + kind.suffix;
    return Character.isDigit(name.charAt(0)) || template.contains("." + name + ";")
        ? "My" + name
        : name;
  }

  static String fill(String template, Map<String, String> words) {
    return Pattern.compile("@([A-Z]+)@")
        .matcher(template)
        .replaceAll(match -> Matcher.quoteReplacement(words.getOrDefault(match.group(1), "")));
  }

  static String template(String name) {
    try (InputStream in =
        FrameworkUtil.getBundle(NewPluginCommand.class)
            .getEntry("templates/" + name)
            .openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
