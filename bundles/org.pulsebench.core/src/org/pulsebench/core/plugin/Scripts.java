package org.pulsebench.core.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Catalog.Failure;

/**
 * The scripts of a {@link Catalog}. One is there only if it is installed, if the user has named it,
 * or if the user allows files to name scripts.
 *
 * @since 0.2
 */
public final class Scripts {
  private static final int VERSION_DIGITS = 12;
  private final Map<String, Provider> languages;
  private final List<Path> folders;
  private final Set<String> taken;
  private final Map<String, Listed> byName = new LinkedHashMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private boolean allowed;

  /**
   * A language with the bundle that provides it, whose class is loaded only when a script is met.
   */
  record Provider(String bundle, Supplier<Script.Language> language) {}

  /** A script with a plug-in for each of its points. */
  private record Listed(Script script, boolean isInstalled, List<Extension<?>> extensions) {
    String id() {
      return extensions.get(0).id();
    }
  }

  /**
   * The languages go by their ending, and of two scripts with one name that of the earlier folder
   * counts.
   */
  Scripts(Map<String, Provider> languages, List<Path> folders, List<Extension<?>> others) {
    this.languages = languages;
    this.folders = folders;
    taken = others.stream().map(Extension::id).collect(Collectors.toSet());
    refresh();
  }

  private Scripts(Scripts other) {
    languages = other.languages;
    folders = other.folders;
    taken = other.taken;
    byName.putAll(other.byName);
    failures.addAll(other.failures);
    allowed = other.allowed;
  }

  /** The copy shares the plug-ins, and so their running interpreters. */
  synchronized Scripts copy() {
    return new Scripts(this);
  }

  /**
   * {@return whether a name ends as a script's does}
   *
   * @param name an id or a path
   */
  public boolean isScript(String name) {
    return languages.containsKey(ending(name));
  }

  private static String ending(String name) {
    return name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
  }

  /** Lets pipeline and study files name scripts, as {@code --allow-scripts} does. */
  public synchronized void allow() {
    allowed = true;
  }

  /**
   * Reads the plug-in folders and the named scripts again. A job that is under way needs a {@link
   * Catalog#snapshot}.
   */
  public synchronized void refresh() {
    List<Path> named = named();
    Map<String, Listed> before = new HashMap<>(byName);
    byName.clear();
    failures.clear();
    folders.forEach(this::scan);
    for (Path file : named) {
      try {
        load(file);
      } catch (InputException e) {
        failures.add(new Failure("" + file.getFileName(), "" + e.getMessage()));
      }
    }
    // An unchanged script keeps its plug-in, and with it its running interpreter.
    byName.replaceAll(
        (name, now) -> {
          Listed old = before.getOrDefault(name, now);
          return old.script().hashes().equals(now.script().hashes()) && old.id().equals(now.id())
              ? new Listed(old.script(), now.isInstalled(), old.extensions())
              : now;
        });
  }

  private void scan(Path folder) {
    List<Script> found = new ArrayList<>();
    for (Path file : candidates(folder)) {
      try {
        found.add(parse(file));
      } catch (InputException e) {
        failures.add(new Failure("" + file.getFileName(), "" + e.getMessage()));
      }
    }
    for (Script script : found) {
      boolean isModule =
          found.stream()
              .anyMatch(other -> other != script && other.hashes().containsKey(script.file()));
      if (script.points().isEmpty() && !isModule) {
        failures.add(new Failure(script.name(), "" + noPlugin(script).getMessage()));
      } else if (!script.points().isEmpty() && !byName.containsKey(script.name())) {
        add(script, true);
      }
    }
  }

  /** NAME.py, or NAME/NAME.py with its modules beside it. */
  private List<Path> candidates(Path folder) {
    String[] names = folder.toFile().list();
    return Stream.of(names == null ? new String[0] : names)
        .sorted()
        .filter(name -> !name.matches("([._]|test_|conftest\\.).*"))
        .flatMap(
            name ->
                Stream.concat(
                    Stream.of(folder.resolve(name)),
                    languages.keySet().stream()
                        .map(ending -> folder.resolve(name).resolve(name + ending))))
        .filter(file -> isScript(file.toString()) && Files.isRegularFile(file))
        .toList();
  }

  /**
   * Reads a script without adding it.
   *
   * @param file a Python or MATLAB file
   * @return what it declares
   * @throws InputException if it cannot be read, or is no plug-in
   */
  public Script read(Path file) {
    Script script = parse(file);
    if (script.points().isEmpty()) {
      throw noPlugin(script);
    }
    return script;
  }

  private Script parse(Path file) {
    if (!isScript(file.toString())) {
      throw new InputException(
          file,
          "it is no script. "
              + (languages.isEmpty()
                  ? "This installation runs none."
                  : "Their names end in " + String.join(" or ", languages.keySet()) + "."));
    }
    try {
      return languages
          .get(ending(file.toString()))
          .language()
          .get()
          .read(file.toAbsolutePath().normalize());
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  private static InputException noPlugin(Script script) {
    return new InputException(
        script.file(),
        "it is neither a remover nor a step. A Python file defines fit(data) or apply(data), and a"
            + " MATLAB file begins with a function of data.");
  }

  /**
   * Adds a script that the user has named, in place of an installed one of the same name.
   *
   * @param file a Python or MATLAB file
   * @return its id, which keeps the file's ending if another plug-in has the bare name
   * @throws InputException if it cannot be read, is no plug-in, or has the name of another script
   *     that was named
   */
  public synchronized String load(Path file) {
    Script script = read(file);
    Listed known = byName.get(script.name());
    if (known != null && known.script().file().equals(script.file())) {
      return known.id();
    }
    if (known != null && !known.isInstalled()) {
      throw new InputException(
          file,
          "it has the same name as "
              + known.script().file()
              + ", which is in use. Rename one of them.");
    }
    return add(script, false).id();
  }

  private Listed add(Script script, boolean isInstalled) {
    byName.remove(script.name());
    boolean isTaken =
        taken.contains(script.id())
            || byName.values().stream().anyMatch(other -> other.id().equals(script.id()));
    String id = isTaken ? script.id() + ending(script.name()) : script.id();
    Declaration declaration =
        new Declaration(
            id,
            id,
            script.description(),
            script.name(),
            version(script.hashes().values().iterator().next()));
    List<Extension<?>> extensions = new ArrayList<>();
    script.points().forEach(point -> extensions.add(extension(point, declaration, script)));
    Listed listed = new Listed(script, isInstalled, extensions);
    byName.put(script.name(), listed);
    return listed;
  }

  private static <P extends Plugin<?>> Extension<P> extension(
      ExtensionPoint<P> point, Declaration declaration, Script script) {
    return new Extension<>(
        point, declaration, () -> script.factory().apply(point, declaration.id()));
  }

  private static String version(String hash) {
    return hash.substring(0, VERSION_DIGITS);
  }

  /**
   * Finds a script that a pipeline or study file names, which may come from someone else.
   *
   * @param file where that file says it lies
   * @return its id
   * @throws InputException unless the user has installed it, named it, or allowed such scripts
   */
  public synchronized String require(Path file) {
    Listed known = byName.get("" + file.getFileName());
    if (known != null
        && (!known.isInstalled() && !allowed
            || !Files.exists(file)
            || List.copyOf(parse(file).hashes().values())
                .equals(List.copyOf(known.script().hashes().values())))) {
      return known.id();
    }
    if (!allowed) {
      throw new InputException(
          "The script "
              + file
              + " was not run, since only a file names it. If you trust it, add --allow-scripts, or"
              + " install it.");
    }
    return load(file);
  }

  /**
   * {@return the files of the scripts that are there without being installed, which another process
   * needs too}
   */
  public synchronized List<Path> named() {
    return byName.values().stream()
        .filter(one -> !one.isInstalled())
        .map(one -> one.script().file())
        .toList();
  }

  /**
   * {@return the script behind a plug-in, if it is one}
   *
   * @param id the plug-in's id
   */
  public synchronized Optional<Script> find(String id) {
    return byName.values().stream()
        .filter(one -> one.id().equals(id))
        .map(Listed::script)
        .findFirst();
  }

  /**
   * {@return what a pipeline must record so that another process finds its scripts: the path of
   * each that is not installed, by its file's name}
   *
   * @param ids the plug-ins that it uses, of which any may be no script
   */
  public synchronized Map<String, String> paths(Collection<String> ids) {
    return byName.values().stream()
        .filter(one -> !one.isInstalled() && ids.contains(one.id()))
        .map(Listed::script)
        .collect(Collectors.toMap(Script::name, script -> script.file().toString()));
  }

  /** The plug-ins that are listed, or also those that serve only where a pipeline asks for them. */
  synchronized List<Extension<?>> extensions(boolean alsoUnlisted) {
    List<Extension<?>> found = new ArrayList<>();
    byName
        .values()
        .forEach(
            one -> found.addAll(alsoUnlisted ? one.extensions() : one.extensions().subList(0, 1)));
    return found;
  }

  List<String> providers() {
    return languages.values().stream().map(Provider::bundle).toList();
  }

  synchronized List<Failure> failures() {
    return List.copyOf(failures);
  }

  /** The code of the named scripts, and of each one's modules as "NAME/MODULE". */
  synchronized Map<String, BundleCode> code(Collection<String> names) {
    Map<String, BundleCode> code = new TreeMap<>();
    for (Listed one : byName.values()) {
      Script script = one.script();
      if (names.contains(script.name())) {
        script
            .hashes()
            .forEach(
                (file, hash) -> {
                  boolean isOwn = file.equals(script.file());
                  code.put(
                      isOwn ? script.name() : script.name() + "/" + file.getFileName(),
                      new BundleCode(
                          version(hash),
                          hash,
                          isOwn && !one.isInstalled() ? Optional.of(file) : Optional.empty()));
                });
      }
    }
    return code;
  }
}
