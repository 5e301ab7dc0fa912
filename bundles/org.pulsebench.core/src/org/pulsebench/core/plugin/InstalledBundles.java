package org.pulsebench.core.plugin;

import java.io.File;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleWiring;
import org.pulsebench.core.internal.code.BundleHash;

/** Identifies the code of bundles, and of all that they load classes from. */
final class InstalledBundles {

  /** A running bundle keeps its classes, whatever happens to its jar. */
  private static final Map<Long, BundleCode> KNOWN = new ConcurrentHashMap<>();

  private InstalledBundles() {}

  /** Eclipse's own bundles are left out, since they compute nothing of a result. */
  static Map<String, BundleCode> withDependencies(Collection<String> names) {
    Map<String, BundleCode> found = new TreeMap<>();
    for (Bundle bundle : FrameworkUtil.getBundle(Catalog.class).getBundleContext().getBundles()) {
      if (names.contains("" + bundle.getSymbolicName())) {
        add(bundle, found);
      }
    }
    return found;
  }

  private static void add(Bundle bundle, Map<String, BundleCode> found) {
    String name = "" + bundle.getSymbolicName();
    if (bundle.getState() != Bundle.INSTALLED
        && !name.matches("org\\.(eclipse|osgi)\\..*")
        && !found.containsKey(name)) {
      found.put(
          name,
          KNOWN.computeIfAbsent(
              bundle.getBundleId(),
              id -> new BundleCode(version(bundle), BundleHash.of(bundle.adapt(File.class)))));
      bundle.adapt(BundleWiring.class).getRequiredWires(null).stream()
          .filter(wire -> wire.getCapability().getNamespace().startsWith("osgi.wiring."))
          .forEach(wire -> add(wire.getProvider().getBundle(), found));
    }
  }

  static String version(Bundle bundle) {
    Version version = bundle.getVersion();
    return version.getMajor() + "." + version.getMinor() + "." + version.getMicro();
  }
}
