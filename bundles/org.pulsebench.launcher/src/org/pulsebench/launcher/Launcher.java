package org.pulsebench.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.adaptor.EclipseStarter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The product's main class.
 *
 * <p>It stands in for Equinox's launcher, which swallows arguments such as {@code -data} and only
 * logs a jar that it cannot install.
 */
public final class Launcher {
  /** The JVM archives classes as it exits, and only those whose loader is still reachable. */
  private static final List<Object> TRAINED = new ArrayList<>();

  private Launcher() {}

  /** Runs the command line, and exits with its code. */
  public static void main(String[] args) {
    int exit = 1;
    try {
      exit = run(args);
    } catch (Exception e) {
      System.err.println("Pulsebench could not start: " + e);
      if (List.of(args).contains("--debug")) {
        e.printStackTrace();
      }
    }
    System.exit(exit);
  }

  private static int run(String[] args) throws Exception {
    Path home =
        Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .resolve("../..")
            .normalize();
    BundleSet bundles = BundleSet.find(home, List.of(args));
    try (StateFolder state = StateFolder.claim(home, bundles.fingerprint())) {
      System.setProperty("pulsebench.home", home.toString());
      // Equinox needs nothing from this folder, but creates the one that it reads from the URL.
      System.setProperty(
          "osgi.install.area", "file:" + (fitsUrl(home) ? home : state.path()) + "/");
      System.setProperty("osgi.configuration.area", "file:" + state.path() + "/");
      System.setProperty("osgi.instance.area", "@noDefault");
      System.setProperty("osgi.user.area", "@none");
      System.setProperty("osgi.locking", "none");
      // The HDF5 library logs through SLF4J, which would announce that nobody listens.
      System.setProperty("slf4j.internal.verbosity", "ERROR");
      System.setProperty("osgi.framework.useSystemProperties", "true");
      System.setProperty("eclipse.application", "org.pulsebench.cli.application");
      BundleContext context = EclipseStarter.startup(new String[0], null);
      try {
        bundles.install(context);
        int exit = EclipseStarter.run(args) instanceof Integer code ? code : 1;
        if (Boolean.getBoolean("pulsebench.training")) {
          Stream.of(context.getBundles())
              .filter(bundle -> bundle.getState() != Bundle.INSTALLED)
              .forEach(
                  bundle ->
                      TRAINED.add(
                          Optional.ofNullable(bundle.adapt(BundleWiring.class).getClassLoader())));
        }
        return exit;
      } finally {
        EclipseStarter.shutdown();
        state.markIntact();
      }
    }
  }

  /** Equinox cuts a URL at a # or ?, and may decode what follows a %. */
  static boolean fitsUrl(Path file) {
    return !file.toString().matches("(?s).*[#?%].*");
  }
}
