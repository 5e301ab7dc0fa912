package org.pulsebench.kit.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.Constants;
import org.pulsebench.core.InputException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What a plug-in's jar declares, read without loading it.
 *
 * @param bundle its symbolic name
 * @param ids of its plug-ins, pipelines and views
 * @param viewIds of its views alone
 * @param classes all that its plugin.xml names
 */
record PluginArchive(String bundle, List<String> ids, List<String> viewIds, List<String> classes) {
  private static final String REMEDY = " Name the jar that \"mvn package\" leaves in target/.";

  /** Where the launcher looks for this user's plug-ins. */
  static Path userFolder() {
    return Path.of(System.getProperty("pulsebench.user.plugins"));
  }

  /** The launcher knows an installed jar's bundle by this name. */
  String fileName() {
    return bundle + ".jar";
  }

  static PluginArchive read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file, "it is a folder, not a jar." + REMEDY);
    }
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Manifest manifest = jar.getManifest();
      String header =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
      String bundle = header == null ? "" : header.replaceFirst(";.*", "").strip();
      if (!bundle.matches("[\\w-][\\w.-]*")) {
        throw new InputException(
            file, "it is not a bundle: its manifest has no valid Bundle-SymbolicName." + REMEDY);
      }
      ZipEntry xml = jar.getEntry("plugin.xml");
      if (xml == null) {
        throw new InputException(file, "it has no plugin.xml, so it adds nothing." + REMEDY);
      }
      try (InputStream in = jar.getInputStream(xml)) {
        return of(bundle, parser().parse(in).getElementsByTagName("*"));
      }
    } catch (ZipException e) {
      throw new InputException(file, "it is not a jar, or it is damaged." + REMEDY);
    } catch (SAXException | ParserConfigurationException e) {
      throw new InputException(file, "its plugin.xml is not well-formed XML: " + e.getMessage());
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  private static DocumentBuilder parser() throws ParserConfigurationException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    DocumentBuilder parser = factory.newDocumentBuilder();
    // Without a handler it also prints each fault.
    parser.setErrorHandler(new DefaultHandler());
    return parser;
  }

  private static PluginArchive of(String bundle, NodeList elements) {
    List<String> ids = new ArrayList<>();
    List<String> viewIds = new ArrayList<>();
    List<String> classes = new ArrayList<>();
    for (int k = 0; k < elements.getLength(); k++) {
      if (elements.item(k) instanceof Element element
          && element.getParentNode() instanceof Element parent) {
        String point = parent.getAttribute("point");
        boolean isView =
            point.equals("org.eclipse.ui.views") && element.getTagName().equals("view");
        if (isView) {
          viewIds.add(element.getAttribute("id"));
        }
        if (isView || point.startsWith("org.pulsebench.")) {
          ids.add(element.getAttribute("id"));
        }
        // Eclipse allows "bundle/class:arguments", and the arguments may hold slashes.
        classes.add(element.getAttribute("class").replaceFirst(":.*", "").strip());
        classes.add(element.getAttribute("defaultHandler").replaceFirst(":.*", "").strip());
      }
    }
    classes.removeIf(name -> name.isEmpty() || name.contains("/"));
    return new PluginArchive(bundle, ids, viewIds, classes);
  }
}
