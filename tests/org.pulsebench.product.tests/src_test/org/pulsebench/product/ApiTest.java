package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
  private static final Pattern OUR_TYPE = Pattern.compile("(org\\.pulsebench[a-z.]*)\\.[A-Z]");

  @Test
  void noApiTypeExtendsOrExposesAnInternalOne() throws Exception {
    List<Path> jars = PluginJar.jars(Product.HOME.resolve("plugins")).toList();
    List<URL> classPath = new ArrayList<>();
    Set<String> api = new TreeSet<>();
    List<String> types = new ArrayList<>();
    for (Path file : jars) {
      classPath.add(file.toUri().toURL());
      try (JarFile jar = new JarFile(file.toFile())) {
        Stream.of(
                ("" + jar.getManifest().getMainAttributes().getValue("Export-Package")).split(","))
            .filter(
                export ->
                    export.startsWith("org.pulsebench.")
                        && !export.matches(".*x-(internal|friends).*"))
            .forEach(export -> api.add(export.replaceFirst(";.*", "")));
        jar.stream()
            .map(JarEntry::getName)
            .filter(name -> name.endsWith(".class"))
            .map(name -> name.replace(".class", "").replace('/', '.'))
            .filter(name -> api.contains(name.replaceFirst("\\.[^.]*$", "")))
            .forEach(types::add);
      }
    }
    assertTrue(
        types.containsAll(List.of("org.pulsebench.ui.DataView", "org.pulsebench.report.Report")));
    try (URLClassLoader loader = new URLClassLoader(classPath.toArray(URL[]::new))) {
      List<String> leaks = new ArrayList<>();
      for (String name : types) {
        signatures(loader.loadClass(name))
            .filter(
                text ->
                    OUR_TYPE.matcher(text).results().anyMatch(type -> !api.contains(type.group(1))))
            .forEach(text -> leaks.add(name + ": " + text));
      }
      assertEquals(List.of(), leaks);
    }
  }

  /** All that a subclass or a caller in another bundle sees of a type. */
  private static Stream<String> signatures(Class<?> type) {
    if (!isVisible(type.getModifiers())) {
      return Stream.empty();
    }
    return Stream.of(
            Stream.of(type.toGenericString(), "" + type.getGenericSuperclass()),
            Stream.of(type.getGenericInterfaces()).map(String::valueOf),
            Stream.of(type.getDeclaredFields())
                .filter(field -> isVisible(field.getModifiers()))
                .map(Field::toGenericString),
            Stream.<Executable>concat(
                    Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
                .filter(method -> isVisible(method.getModifiers()))
                .map(Executable::toGenericString))
        .flatMap(texts -> texts);
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** Runs the build's own check on copies of the bundles, of which one is broken. */
  @Test
  void aBreakOfTheApiFailsTheBuild(@TempDir Path folder) throws IOException {
    for (Path released : PluginJar.jars(Release.LAST.api).toList()) {
      String bundle = released.getFileName().toString().replace(".jar", "");
      Path target = Files.createDirectories(folder.resolve(bundle + "/target"));
      for (Path built :
          PluginJar.jars(Product.ROOT.resolve("bundles/" + bundle + "/target")).toList()) {
        if (built.toString().endsWith(".jar")) {
          Files.copy(built, target.resolve(built.getFileName()));
        }
      }
    }
    PluginJar.write(
        folder.resolve("broken.jar"),
        "Bundle-SymbolicName: broken",
        "",
        "package org.pulsebench.kit; public final class Contract { private Contract() {} }");
    Path kit =
        PluginJar.jars(folder.resolve("org.pulsebench.kit/target")).findFirst().orElseThrow();
    Files.delete(kit);
    Files.move(folder.resolve("broken.jar"), kit);
    Product.Result build =
        new Product(folder)
            .execute(
                Path.of(System.getProperty("maven.home"), "bin/mvn"),
                "-B",
                "-f",
                Release.LAST.api.resolveSibling("pom.xml"),
                "-Dapi.bundles=" + folder,
                "-Dapi.reports=" + folder,
                "japicmp:cmp@api");
    assertNotEquals(0, build.exit(), build.out());
    assertTrue(
        build.out().contains("kit.Contract.breaches(java.nio.file.Path):METHOD_REMOVED"),
        build.out());
  }
}
