package org.pulsebench.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ContributorFactoryOSGi;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.RegistryFactory;
import org.osgi.framework.Bundle;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.plugin.Catalog.Failure;
import org.pulsebench.core.plugin.Catalog.NamedPipeline;
import org.pulsebench.core.text.Words;

/** Turns the extension registry into a catalog. A faulty contribution is noted and passed over. */
final class RegistryReader {
  static final String PREFIX = "org.pulsebench.core.";

  private final List<Extension<?>> extensions = new ArrayList<>();
  private final List<NamedPipeline> pipelines = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();
  private final Map<String, String> owners = new HashMap<>();

  Catalog read() {
    for (ExtensionPoint<?> point : ExtensionPoint.ALL) {
      IConfigurationElement[] elements =
          RegistryFactory.getRegistry().getConfigurationElementsFor(PREFIX + point.id());
      // The product's bundles are installed first, so a later jar cannot take one of their ids.
      Arrays.sort(elements, Comparator.comparingLong(element -> bundle(element).getBundleId()));
      for (IConfigurationElement element : elements) {
        try {
          add(point, element);
        } catch (IllegalArgumentException | IOException e) {
          failures.add(new Failure(bundle(element).getSymbolicName(), "" + e.getMessage()));
        }
      }
    }
    return new Catalog(
        extensions,
        pipelines,
        () -> Stream.concat(BundleDiagnostics.examine().stream(), failures.stream()).toList(),
        RegistryReader::views,
        InstalledBundles::withDependencies,
        new Scripts(languages(), pluginFolders(), extensions));
  }

  private static Map<String, Scripts.Provider> languages() {
    Map<String, Scripts.Provider> languages = new LinkedHashMap<>();
    for (IConfigurationElement element :
        RegistryFactory.getRegistry().getConfigurationElementsFor(PREFIX + "scriptLanguages")) {
      languages.putIfAbsent(
          "" + element.getAttribute("suffix"),
          new Scripts.Provider(element.getContributor().getName(), () -> language(element)));
    }
    return languages;
  }

  private static Script.Language language(IConfigurationElement element) {
    try {
      return (Script.Language) element.createExecutableExtension("class");
    } catch (CoreException | ClassCastException e) {
      throw new InputException(
          "The scripts of "
              + element.getContributor().getName()
              + " cannot be read: "
              + PluginException.reason(e));
    }
  }

  /** The launcher names the folders in which it looked for jars, a line each. */
  private static List<Path> pluginFolders() {
    return System.getProperty("pulsebench.plugin.folders", "").lines().map(Path::of).toList();
  }

  private static List<Declaration> views() {
    return Stream.of(
            RegistryFactory.getRegistry().getConfigurationElementsFor("org.eclipse.ui.views"))
        .filter(
            element ->
                element.getName().equals("view")
                    && !element.getContributor().getName().startsWith("org.eclipse."))
        .map(element -> declaration(element, "" + element.getAttribute("id")))
        .toList();
  }

  private static Bundle bundle(IConfigurationElement element) {
    return ContributorFactoryOSGi.resolve(element.getContributor());
  }

  private <P extends Plugin<?>> void add(ExtensionPoint<P> point, IConfigurationElement element)
      throws IOException {
    if (point == ExtensionPoint.STEPS && element.getName().equals("pipeline")) {
      String file = required(element, "file");
      URL entry = bundle(element).getEntry(file);
      if (entry == null) {
        throw new IOException("Its pipeline file " + file + " is not in the jar.");
      }
      try (InputStream in = entry.openStream()) {
        String yaml = new String(in.readNBytes(Limits.HEADER_BYTES.most()), StandardCharsets.UTF_8);
        pipelines.add(new NamedPipeline(declare(element), yaml));
      }
    } else if (element.getName().equals(point.element())) {
      required(element, "class");
      extensions.add(
          new Extension<>(
              point,
              declare(element),
              formerIds(element),
              () -> element.createExecutableExtension("class")));
    } else {
      throw new IllegalArgumentException(
          "Its plugin.xml has <"
              + element.getName()
              + "> where <"
              + point.element()
              + "> belongs.");
    }
  }

  private static List<String> formerIds(IConfigurationElement element) {
    String ids = element.getAttribute("formerIds");
    return ids == null || ids.isBlank() ? List.of() : List.of(ids.strip().split("\\s*,\\s*"));
  }

  private Declaration declare(IConfigurationElement element) {
    String id = required(element, "id");
    String kind = element.getName();
    // Ids become names of folders and parts of --set, so they must be harmless in both.
    if (!id.matches("[A-Za-z0-9][A-Za-z0-9._-]*")) {
      throw new IllegalArgumentException(
          "The id " + Words.quote(id) + " may hold only letters, digits, dots, - and _.");
    }
    Bundle bundle = bundle(element);
    if (owners.containsKey(kind + " " + id)) {
      throw new IllegalArgumentException(
          "The id " + Words.quote(id) + " is taken by " + owners.get(kind + " " + id) + ".");
    }
    owners.put(kind + " " + id, bundle.getSymbolicName());
    return declaration(element, id);
  }

  private static Declaration declaration(IConfigurationElement element, String id) {
    Bundle bundle = bundle(element);

    String name = element.getAttribute("name");
    String description = element.getAttribute("description");
    return new Declaration(
        id,
        name == null ? id : name,
        description == null ? "" : description,
        bundle.getSymbolicName(),
        InstalledBundles.version(bundle));
  }

  private static String required(IConfigurationElement element, String attribute) {
    String value = element.getAttribute(attribute);
    if (value == null || value.isBlank()) {
      throw new IllegalArgumentException(
          "A <" + element.getName() + "> in its plugin.xml has no " + attribute + ".");
    }
    return value;
  }
}
