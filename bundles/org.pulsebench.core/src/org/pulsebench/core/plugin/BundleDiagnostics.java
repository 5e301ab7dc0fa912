package org.pulsebench.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Requirement;
import org.pulsebench.core.plugin.Catalog.Failure;
import org.pulsebench.core.text.Words;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Finds the faults that Equinox and its registry pass over in silence. */
final class BundleDiagnostics {
  private BundleDiagnostics() {}

  static List<Failure> examine() {
    List<Failure> failures = new ArrayList<>();
    // Left by the launcher: jars that never became bundles.
    for (String line : System.getProperty("pulsebench.install.failures", "").lines().toList()) {
      String[] parts = line.split("\t", 2);
      failures.add(new Failure(parts[0], parts[parts.length - 1]));
    }
    BundleContext context = FrameworkUtil.getBundle(BundleDiagnostics.class).getBundleContext();
    FrameworkWiring wiring = context.getBundle(0).adapt(FrameworkWiring.class);
    for (Bundle bundle : context.getBundles()) {
      String jar = bundle.getLocation().replaceAll(".*[/\\\\]", "");
      String name = bundle.getSymbolicName();
      Optional<String> fault =
          bundle.getState() == Bundle.INSTALLED
              ? Optional.of(whyUnresolved(bundle, wiring))
              : whyIgnored(bundle);
      fault.ifPresent(
          reason ->
              failures.add(new Failure(name == null ? jar : name + " (" + jar + ")", reason)));
    }
    return failures;
  }

  private static String whyUnresolved(Bundle bundle, FrameworkWiring wiring) {
    List<String> missing = new ArrayList<>();
    for (Requirement need : bundle.adapt(BundleRevision.class).getRequirements(null)) {
      Map<String, String> directives = need.getDirectives();
      if (directives.getOrDefault("resolution", "mandatory").equals("mandatory")
          && wiring.findProviders(need).isEmpty()) {
        missing.add(directives.getOrDefault("filter", need.getNamespace()));
      }
    }
    if (!missing.isEmpty()) {
      return "It needs what is not installed: " + Words.list(missing) + ".";
    }
    try {
      bundle.start(Bundle.START_TRANSIENT);
      return "It resolved too late for its extensions to be read.";
    } catch (BundleException e) {
      return String.valueOf(e.getMessage()).replaceAll("\\s+", " ").strip();
    }
  }

  private static Optional<String> whyIgnored(Bundle bundle) {
    String header = bundle.getHeaders("").get(Constants.BUNDLE_SYMBOLICNAME);
    if (header == null) {
      return Optional.of("It is not a bundle: its manifest has no Bundle-SymbolicName.");
    }
    URL xml = bundle.getEntry("plugin.xml");
    if (xml == null) {
      return Optional.empty();
    }
    if (!header.replaceAll("[\\s\"]", "").matches(".*singleton:?=true.*")) {
      return Optional.of(
          "Its plugin.xml is ignored until Bundle-SymbolicName ends in ;singleton:=true.");
    }
    try (InputStream in = xml.openStream()) {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.newSAXParser().parse(in, new PointCheck());
      return Optional.empty();
    } catch (IOException | SAXException | ParserConfigurationException e) {
      return Optional.of("Its plugin.xml is faulty: " + e.getMessage());
    }
  }

  /** Stops at a misspelt extension point. */
  @NonNullByDefault({})
  private static final class PointCheck extends DefaultHandler {
    @Override
    public void startElement(String uri, String local, String name, Attributes attributes)
        throws SAXException {
      List<String> points =
          ExtensionPoint.ALL.stream().map(known -> RegistryReader.PREFIX + known.id()).toList();
      String point = attributes.getValue("point");
      if (point != null
          && point.startsWith("org.pulsebench.")
          && org.eclipse.core.runtime.RegistryFactory.getRegistry().getExtensionPoint(point)
              == null) {
        throw new SAXException("there is no point " + point + ". " + Words.suggest(point, points));
      }
    }
  }
}
