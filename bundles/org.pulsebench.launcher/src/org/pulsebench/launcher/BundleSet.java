package org.pulsebench.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** The jars to run with: those in plugins/, in dropins/ and on PULSEBENCH_PLUGINS. */
final class BundleSet {
  /** Carries failures to the catalog, a line each: a file, a tab and the reason. */
  private static final String FAILURES = "pulsebench.install.failures";

  private final Set<Path> jars = new LinkedHashSet<>();
  private final StringBuilder failures = new StringBuilder();

  private BundleSet() {}

  static BundleSet find(Path home) {
    BundleSet set = new BundleSet();
    set.addFolder(home.resolve("plugins"));
    set.jars.removeIf(
        jar ->
            jar.getFileName()
                .toString()
                .matches("(org\\.eclipse\\.osgi|org\\.pulsebench\\.launcher)_.*"));
    if (Files.isDirectory(home.resolve("dropins"))) {
      set.addFolder(home.resolve("dropins"));
    }
    for (String folder :
        System.getenv().getOrDefault("PULSEBENCH_PLUGINS", "").split(File.pathSeparator)) {
      if (!folder.isBlank()) {
        set.addFolder(Path.of(folder).toAbsolutePath().normalize());
      }
    }
    return set;
  }

  private void addFolder(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jars::add);
    } catch (IOException e) {
      fail(folder, "it is not a folder that can be read");
    }
  }

  private void fail(Path file, String reason) {
    failures.append(file).append('\t').append(reason.replaceAll("\\s+", " ")).append('\n');
  }

  /** A text that changes when a jar is added, replaced or removed, or Java changes. */
  String fingerprint() {
    StringBuilder text = new StringBuilder(Runtime.version().toString());
    for (Path jar : jars) {
      File file = jar.toFile();
      text.append('\n').append(jar).append(' ').append(file.length());
      text.append(' ').append(file.lastModified());
    }
    return text.toString();
  }

  void install(BundleContext context) {
    List<Bundle> installed = new ArrayList<>();
    for (Path jar : jars) {
      try {
        installed.add(context.installBundle("reference:file:" + jar));
      } catch (BundleException | RuntimeException e) {
        Throwable cause = e.getCause();
        fail(jar, "it could not be installed: " + (cause == null ? e : cause).getMessage());
      }
    }
    context.getBundle(0).adapt(FrameworkWiring.class).resolveBundles(installed);
    for (Bundle bundle : installed) {
      start(bundle);
    }
    System.setProperty(FAILURES, failures.toString());
  }

  private void start(Bundle bundle) {
    boolean eager = "org.eclipse.equinox.app".equals(bundle.getSymbolicName());
    boolean lazy = bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY) != null;
    // The catalog explains the bundles that did not resolve.
    if (bundle.getState() != Bundle.INSTALLED && (eager || lazy)) {
      try {
        bundle.start(Bundle.START_TRANSIENT | (eager ? 0 : Bundle.START_ACTIVATION_POLICY));
      } catch (BundleException e) {
        fail(Path.of(bundle.getSymbolicName()), "it could not be started: " + e.getMessage());
      }
    }
  }
}
