package org.pulsebench.core.plugin;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleWiring;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;

/** Identifies the code of bundles, and of all that they load classes from. */
final class InstalledBundles {
  private static final int HASH_BYTES = 8;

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
              id -> new BundleCode(version(bundle), hash(bundle.adapt(File.class)))));
      bundle.adapt(BundleWiring.class).getRequiredWires(null).stream()
          .filter(wire -> wire.getCapability().getNamespace().startsWith("osgi.wiring."))
          .forEach(wire -> add(wire.getProvider().getBundle(), found));
    }
  }

  static String version(Bundle bundle) {
    Version version = bundle.getVersion();
    return version.getMajor() + "." + version.getMinor() + "." + version.getMicro();
  }

  /** A jar's directory has a checksum of each entry, so that nothing need be unpacked. */
  static String hash(File bundle) {
    try {
      Map<String, String> entries =
          bundle.isDirectory() ? filesOf(bundle.toPath()) : entriesOf(bundle);
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      entries.forEach(
          (name, checksum) -> {
            // These hold the time of the build, or a signature.
            if (!name.startsWith("META-INF/")
                || name.startsWith("META-INF/services/")
                || name.endsWith(".class")) {
              digest.update(name.getBytes(StandardCharsets.UTF_8));
              digest.update(checksum.getBytes(StandardCharsets.UTF_8));
            }
          });
      return HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
    } catch (IOException e) {
      throw new InputException(bundle.toPath(), e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  private static Map<String, String> entriesOf(File jar) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar)) {
      for (ZipEntry entry : zip.stream().map(ZipEntry.class::cast).toList()) {
        if (!entry.isDirectory()) {
          entries.put(entry.getName(), Long.toHexString(entry.getSize() << 32 | entry.getCrc()));
        }
      }
    }
    return entries;
  }

  /** An IDE runs a bundle from its project's folder. */
  private static Map<String, String> filesOf(Path folder) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        entries.put(
            folder.relativize(file).toString().replace(File.separatorChar, '/'),
            ResultFolder.checksum(file));
      }
    }
    return entries;
  }
}
