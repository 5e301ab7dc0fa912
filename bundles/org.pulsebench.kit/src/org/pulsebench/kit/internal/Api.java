package org.pulsebench.kit.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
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

  private Api() {}

  /** By bundle name: the required bundles, the kit, and the libraries that tests of them load. */
  static Map<String, Path> jars(List<String> required) {
    Map<String, Path> jars = new TreeMap<>();
    boolean isView = required.contains("org.pulsebench.ui");
    for (Bundle bundle : FrameworkUtil.getBundle(Catalog.class).getBundleContext().getBundles()) {
      String name = "" + bundle.getSymbolicName();
      if (isView && (name.equals("org.pulsebench.ui") || FOR_VIEWS.matcher(name).matches())) {
        jars.put(name, jar(bundle));
      }
    }
    if (isView && !jars.containsKey("org.pulsebench.ui")) {
      throw new InputException(
          "This installation has no workbench to write a view for. Use one that has.");
    }
    addWithLibraries(KIT, jars);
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

  private static Path jar(Bundle bundle) {
    return bundle.adapt(File.class).toPath();
  }

  static Path dropins() {
    return jar(KIT).resolve("../../dropins").normalize();
  }
}
