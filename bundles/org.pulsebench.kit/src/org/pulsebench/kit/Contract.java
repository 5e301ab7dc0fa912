package org.pulsebench.kit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.Plugin;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.kit.internal.contract.SmokeRun;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * What every plug-in must keep to: it loads, has help, its defaults are valid, its settings survive
 * being stored, and a run leaves its input alone and gives the same numbers twice. A step also does
 * what its traits declare, and gives live the result that it gives offline. It needs no OSGi and no
 * test library:
 *
 * <pre>assertEquals(List.of(), Contract.breaches(Path.of("src/main/resources/plugin.xml")));</pre>
 */
public final class Contract {
  private Contract() {}

  /** Checks every plug-in that a plugin.xml declares, whose classes must be on the class path. */
  public static List<String> breaches(Path pluginXml) throws IOException {
    List<Extension<?>> declared = declaredIn(pluginXml);
    Context context = new Context(new Catalog(declared, List.of(), List.of()), Monitor.SILENT);
    List<String> breaches =
        new ArrayList<>(
            declared.isEmpty()
                ? List.of(pluginXml + " declares no plug-in of Pulsebench.")
                : List.of());
    declared.forEach(extension -> breaches.addAll(breaches(extension, context)));
    return breaches;
  }

  /** A sentence for each rule that one plug-in breaks. Commands and devices are not run. */
  public static List<String> breaches(Extension<?> extension, Context context) {
    if (extension.failure().isPresent()) {
      return List.of(extension + " does not load: " + extension.failure().get());
    }
    List<String> found = new ArrayList<>();
    if (extension.declaration().description().isBlank()) {
      found.add("has no description in plugin.xml.");
    }
    List<SettingField> fields = extension.settings().fields();
    fields.stream()
        .filter(field -> field.spec().label().isBlank() || field.spec().help().isBlank())
        .forEach(
            field -> found.add("has no label or no help for the setting " + field.name() + "."));
    if (fields.stream().noneMatch(field -> field.spec().required())
        && extension.point() != ExtensionPoint.COMMANDS) {
      try {
        Configured<?> defaults = extension.configure(Map.of());
        defaults.describe();
        if (!survivesStoring(defaults)) {
          found.add("has other settings after they are stored and read again.");
        }
        found.addAll(SmokeRun.breaches(defaults, context));
      } catch (InputException | PluginException | IOException e) {
        found.add("fails with its default settings: " + e.getMessage());
      }
    }
    return found.stream().map(words -> extension + " " + words).toList();
  }

  /** Through a real pipeline file, in which every value becomes text. */
  private static boolean survivesStoring(Configured<?> defaults) throws IOException {
    Path file = Files.createTempFile("contract", ".yaml");
    try {
      Extension<Step<?, ?>> filler =
          new Extension<>(
              ExtensionPoint.STEPS, new Declaration("filler", "", "", "", ""), Filler::new);
      PipelineFile.write(
          new Pipeline(
              "contract",
              List.of(new Pipeline.Stage(filler.id(), Map.of())),
              Map.of("own", defaults.values()),
              Map.of()),
          file);
      Map<String, Object> read =
          PipelineFile.read(file, new Catalog(List.of(filler), List.of(), List.of()))
              .pluginSettings()
              .getOrDefault("own", Map.of());
      return defaults.extension().configure(read).values().equals(defaults.values());
    } finally {
      Files.delete(file);
    }
  }

  /** A pipeline file needs a step. */
  private static final class Filler implements Step<Data, NoSettings> {
    @Override
    public Data apply(Data input, NoSettings settings, Context context) {
      return input;
    }
  }

  /**
   * The plug-ins that a plugin.xml declares on Pulsebench's extension points, for tests of one's
   * own.
   */
  public static List<Extension<?>> declaredIn(Path pluginXml) throws IOException {
    List<Extension<?>> declared = new ArrayList<>();
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      org.w3c.dom.Document document = factory.newDocumentBuilder().parse(pluginXml.toFile());
      for (ExtensionPoint<?> point : ExtensionPoint.ALL) {
        NodeList nodes = document.getElementsByTagName(point.element());
        for (int k = 0; k < nodes.getLength(); k++) {
          if (nodes.item(k) instanceof Element element
              && element.getParentNode() instanceof Element parent
              && parent.getAttribute("point").equals("org.pulsebench.core." + point.id())) {
            declared.add(extension(point, element));
          }
        }
      }
    } catch (SAXException | ParserConfigurationException e) {
      throw new InputException(pluginXml, "it is not well-formed XML: " + e.getMessage());
    }
    return declared;
  }

  private static <P extends Plugin<?>> Extension<P> extension(
      ExtensionPoint<P> point, Element element) {
    String type = element.getAttribute("class");
    return new Extension<>(
        point,
        new Declaration(
            element.getAttribute("id"),
            element.getAttribute("name"),
            element.getAttribute("description"),
            "this project",
            "0"),
        () ->
            Objects.requireNonNull(
                Class.forName(type, true, Thread.currentThread().getContextClassLoader())
                    .getConstructor()
                    .newInstance()));
  }
}
