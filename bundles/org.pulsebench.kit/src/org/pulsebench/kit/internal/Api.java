package org.pulsebench.kit.internal;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Catalog;

/** Finds the installed jars that a plug-in's project needs. */
final class Api {
  private static final Bundle KIT = FrameworkUtil.getBundle(Api.class);

  /** What a view's superclasses mention. The rest of Eclipse is needed only at run time. */
  private static final Pattern FOR_VIEWS =
      Pattern.compile(
          "org\\.eclipse\\.(ui\\.workbench|jface|core\\.(commands|runtime)|equinox\\.(common|registry)|swt\\.(gtk|win32|cocoa)\\..*)");

  private static final String SOURCES = "src/";

  private Api() {}

  /** By bundle name: the required bundles, the kit, and the libraries that tests of them load. */
  static Map<String, Path> jars(List<String> required) {
    Map<String, Path> jars = new TreeMap<>();
    addWithLibraries(KIT, jars);
    boolean isView = required.contains("org.pulsebench.ui");
    for (Bundle bundle : bundles()) {
      String name = "" + bundle.getSymbolicName();
      if (required.contains(name) || isView && FOR_VIEWS.matcher(name).matches()) {
        jars.put(name, jar(bundle));
      }
    }
    if (isView && !jars.containsKey("org.pulsebench.ui")) {
      throw new InputException(
          "This installation has no workbench to write a view for. Use one that has.");
    }
    return jars;
  }

  private static void addWithLibraries(Bundle bundle, Map<String, Path> jars) {
    if (!bundle.getSymbolicName().startsWith("org.eclipse.")
        && !jars.containsKey(bundle.getSymbolicName())) {
      jars.put(bundle.getSymbolicName(), jar(bundle));
      for (BundleWire wire : bundle.adapt(BundleWiring.class).getRequiredWires(null)) {
        addWithLibraries(wire.getProvider().getBundle(), jars);
      }
    }
  }

  static Path jar(Bundle bundle) {
    return bundle.adapt(File.class).toPath();
  }

  static List<Bundle> bundles() {
    return List.of(FrameworkUtil.getBundle(Catalog.class).getBundleContext().getBundles());
  }

  /** The folder of the installation. */
  static Path home() {
    return jar(KIT).resolve("../..").normalize();
  }

  /** From this release up to the next major one, as all of these keep its API. */
  static String versionRange() {
    Version version = KIT.getVersion();
    return "["
        + new Version(version.getMajor(), version.getMinor(), 0)
        + ","
        + new Version(version.getMajor() + 1, 0, 0)
        + ")";
  }

  /** The sources that an API bundle carries, as the jar of sources that IDEs attach. */
  static byte[] sources(Path jar) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (entry.getName().startsWith(SOURCES) && !entry.isDirectory()) {
          out.putNextEntry(new ZipEntry(entry.getName().substring(SOURCES.length())));
          in.transferTo(out);
        }
      }
    }
    return bytes.toByteArray();
  }
}
