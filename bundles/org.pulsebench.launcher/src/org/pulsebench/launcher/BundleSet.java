package org.pulsebench.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** The jars to run with: those in plugins/, in dropins/, on PULSEBENCH_PLUGINS and the user's. */
final class BundleSet {
  /** Carries failures to the catalog, a line each: a file, a tab and the reason. */
  private static final String FAILURES = "pulsebench.install.failures";

  /** Tells the kit where the user's plug-ins lie, each named for its bundle. */
  private static final String USER_FOLDER = "pulsebench.user.plugins";

  /** Tells the catalog where to look for scripts, a line for each folder. */
  private static final String FOLDERS = "pulsebench.plugin.folders";

  /** A jar that the kit is checking. It stands in for the user's jar of the same name. */
  private static final String CANDIDATE = "pulsebench.install.candidate";

  private final Set<Path> jars = new LinkedHashSet<>();
  private final Set<Path> userJars = new LinkedHashSet<>();
  private final StringBuilder failures = new StringBuilder();

  private BundleSet() {}

  static BundleSet find(Path home, List<String> args) {
    BundleSet set = new BundleSet();
    set.jars.addAll(set.list(home.resolve("plugins")));
    set.jars.removeIf(
        jar ->
            jar.getFileName()
                .toString()
                .matches("(org\\.eclipse\\.osgi|org\\.pulsebench\\.launcher)_.*"));
    List<Path> folders = new ArrayList<>();
    if (Files.isDirectory(home.resolve("dropins"))) {
      folders.add(home.resolve("dropins"));
    }
    for (String folder :
        System.getenv().getOrDefault("PULSEBENCH_PLUGINS", "").split(File.pathSeparator)) {
      if (!folder.isBlank()) {
        folders.add(Path.of(folder).toAbsolutePath().normalize());
      }
    }
    StringJoiner lines = new StringJoiner("\n");
    for (Path folder : folders) {
      set.jars.addAll(set.list(folder));
      lines.add(folder.toString());
    }
    Path user = userFolder();
    System.setProperty(USER_FOLDER, user.toString());
    System.setProperty(FOLDERS, lines.add(user.normalize().toString()).toString());
    // Windows cannot replace or delete an open jar, and a broken one must not prevent its removal.
    boolean changesUserJars =
        !args.isEmpty() && List.of("install", "uninstall").contains(args.get(0));
    if (Files.isDirectory(user) && !changesUserJars && !Boolean.getBoolean("pulsebench.training")) {
      set.userJars.addAll(set.list(user));
    }
    String candidate = System.getProperty(CANDIDATE);
    if (candidate != null) {
      // It comes last, so that an id that is taken counts against it.
      set.userJars.remove(user.resolve(Path.of(candidate).getFileName()));
      set.userJars.add(Path.of(candidate));
    }
    set.jars.addAll(set.userJars);
    return set;
  }

  private static Path userFolder() {
    return Stream.of("XDG_DATA_HOME", "APPDATA")
        .map(variable -> Path.of(System.getenv().getOrDefault(variable, "")))
        .filter(Path::isAbsolute)
        .findFirst()
        .orElseGet(
            () ->
                Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")))
                    .toAbsolutePath()
                    .resolve(".local/share"))
        .resolve("pulsebench/plugins");
  }

  private List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException e) {
      fail(folder, "it is not a folder that can be read");
      return List.of();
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
      // A developer's build on PULSEBENCH_PLUGINS takes the place of the installed copy.
      if (userJars.contains(jar)
          && installed.stream()
              .anyMatch(bundle -> jar.endsWith(bundle.getSymbolicName() + ".jar"))) {
        continue;
      }
      try {
        installed.add(context.installBundle(location(jar)));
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

  /** Only a path that needs it is encoded, since messages show a bundle's location. */
  private static String location(Path jar) {
    return "reference:file:"
        + (Launcher.fitsUrl(jar)
            ? jar
            : jar.toString()
                .replace("%", "%25")
                .replace("#", "%23")
                .replace("?", "%3F")
                .replace("+", "%2B"));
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
