package org.pulsebench.kit.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.osgi.framework.Bundle;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.text.Words;

/** Finds the faults of a bundle as a whole, which a run of its plug-ins may never meet. */
final class BundleCheck {
  private BundleCheck() {}

  /** A sentence for each fault. */
  static List<String> breaches(String name, Catalog catalog) throws IOException {
    List<String> breaches = new ArrayList<>();
    for (Catalog.Failure failure : catalog.failures()) {
      String source = failure.source();
      // A bundle is named alone or with its jar, and a jar that is no bundle by its path.
      if (source.equals(name) || source.startsWith(name + " (") || source.endsWith(name + ".jar")) {
        breaches.add(name + " does not load. " + failure.reason());
      }
    }
    if (!breaches.isEmpty()) {
      return breaches;
    }
    Optional<Bundle> bundle =
        Api.bundles().stream().filter(one -> name.equals(one.getSymbolicName())).findFirst();
    if (bundle.isEmpty()) {
      throw new InputException(
          "No bundle "
              + Words.quote(name)
              + " is installed. "
              + Words.suggest(
                  name, Api.bundles().stream().map(one -> "" + one.getSymbolicName()).toList()));
    }
    PluginArchive archive = PluginArchive.read(Api.jar(bundle.get()));
    for (Declaration view : catalog.views()) {
      if (!view.bundle().equals(name) && archive.viewIds().contains(view.id())) {
        breaches.add("The id " + Words.quote(view.id()) + " is taken by " + view.bundle() + ".");
      }
    }
    Set<String> missing = unloadable(bundle.get(), archive.classes());
    if (!missing.isEmpty()) {
      breaches.add(
          name
              + " uses classes that cannot load: "
              + Words.list(missing)
              + ". Pack their library into the jar, or name it in the manifest's Import-Package"
              + " or Require-Bundle.");
    }
    return breaches;
  }

  /**
   * Follows references from the declared classes through the bundle's own. Embedded jars are not
   * entered, as libraries often refer to what they can do without.
   */
  private static Set<String> unloadable(Bundle bundle, List<String> declared) throws IOException {
    Set<String> missing = new TreeSet<>();
    Set<String> seen = new HashSet<>(declared);
    Deque<String> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      String type = waiting.pop();
      try {
        bundle.loadClass(type);
      } catch (ClassNotFoundException e) {
        missing.add(type);
      } catch (LinkageError e) {
        missing.add(type + " (" + e.getMessage() + ")");
        continue;
      }
      URL own = bundle.getEntry(type.replace('.', '/') + ".class");
      if (own != null) {
        references(own).stream().filter(seen::add).forEach(waiting::add);
      }
    }
    return missing;
  }

  /** The classes in a class file's constant pool (JVM specification, section 4.4). */
  private static List<String> references(URL classFile) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(classFile.openStream()))) {
      in.skipNBytes(8); // The magic number and the version.
      String[] texts = new String[in.readUnsignedShort()];
      List<Integer> classes = new ArrayList<>();
      for (int index = 1; index < texts.length; index++) {
        switch (in.readUnsignedByte()) {
          case 1 -> texts[index] = in.readUTF();
          case 7 -> classes.add(in.readUnsignedShort());
          case 8, 16, 19, 20 -> in.skipNBytes(2);
          case 15 -> in.skipNBytes(3);
          case 5, 6 -> {
            // A long or a double takes two places.
            in.skipNBytes(8);
            index++;
          }
          default -> in.skipNBytes(4);
        }
      }
      return classes.stream()
          .map(index -> texts[index].replaceFirst("^\\[+L(.*);$", "$1").replace('/', '.'))
          .filter(name -> !name.startsWith("["))
          .toList();
    }
  }
}
