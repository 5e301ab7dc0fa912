package org.pulsebench.core.plugin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/** The installed plug-ins and named pipelines, and what failed to load. */
public final class Catalog {
  private final List<Extension<?>> extensions;
  private final List<NamedPipeline> pipelines;
  private final Supplier<List<Failure>> bundleFailures;
  private final Supplier<List<Declaration>> views;
  private final Function<Collection<String>, Map<String, BundleCode>> code;
  private final Scripts scripts;

  /**
   * Something that is installed but cannot be used.
   *
   * @param source the jar, the bundle or the contribution
   * @param reason what is wrong, for the user
   */
  public record Failure(String source, String reason) {}

  /**
   * A pipeline that a bundle ships, with the text of its file.
   *
   * @param declaration its id, title and bundle
   * @param yaml the text of its file
   */
  public record NamedPipeline(Declaration declaration, String yaml) {}

  /**
   * A catalog of the given contents, for tests and for programs that run without Equinox.
   *
   * @param extensions the plug-ins of all points
   * @param pipelines the named pipelines
   * @param failures what could not be installed
   */
  public Catalog(
      List<Extension<?>> extensions, List<NamedPipeline> pipelines, List<Failure> failures) {
    this(
        extensions,
        pipelines,
        () -> failures,
        List::of,
        names -> declared(extensions, names),
        new Scripts(Map.of(), List.of(), extensions));
  }

  Catalog(
      List<Extension<?>> extensions,
      List<NamedPipeline> pipelines,
      Supplier<List<Failure>> failures,
      Supplier<List<Declaration>> views,
      Function<Collection<String>, Map<String, BundleCode>> code,
      Scripts scripts) {
    this.scripts = scripts;
    this.views = views;
    this.code = code;
    this.extensions = List.copyOf(extensions);
    this.pipelines = List.copyOf(pipelines);
    this.bundleFailures = failures;
  }

  private static Map<String, BundleCode> declared(
      List<Extension<?>> extensions, Collection<String> bundles) {
    Map<String, BundleCode> found = new TreeMap<>();
    extensions.stream()
        .map(Extension::declaration)
        .filter(one -> bundles.contains(one.bundle()))
        .forEach(one -> found.put(one.bundle(), new BundleCode(one.version(), "")));
    return found;
  }

  /**
   * Identifies code, for the provenance of results.
   *
   * @param bundles symbolic names; any that is not installed is passed over
   * @return by symbolic name, these bundles and all that they depend on, other than Eclipse's
   * @since 0.2
   */
  public Map<String, BundleCode> code(Collection<String> bundles) {
    Map<String, BundleCode> found = scripts.code(bundles);
    Set<String> needed = new TreeSet<>(bundles);
    if (!found.isEmpty()) {
      needed.addAll(scripts.providers());
    }
    found.putAll(code.apply(needed));
    return found;
  }

  /**
   * Gives the plug-ins that are Python or MATLAB files. {@link #all} lists them with the rest.
   *
   * @return the scripts, to which more can be added
   * @since 0.2
   */
  public Scripts scripts() {
    return scripts;
  }

  /**
   * Copies the catalog for one job, so that the job records the code that it ran even if {@link
   * Scripts#refresh} is called meanwhile.
   *
   * @return a catalog with the scripts as they are now
   * @since 0.2
   */
  public Catalog snapshot() {
    return new Catalog(extensions, pipelines, bundleFailures, views, code, scripts.copy());
  }

  private List<Extension<?>> listed() {
    List<Extension<?>> listed = new ArrayList<>(extensions);
    listed.addAll(scripts.extensions(false));
    return listed;
  }

  /**
   * Reads Equinox's extension registry. No plug-in is loaded by this.
   *
   * @return what the running product has
   */
  public static Catalog installed() {
    return new RegistryReader().read();
  }

  /**
   * {@return the plug-ins of a point, including any that will fail to load}
   *
   * @param <P> the interface of the extension point's plug-ins
   * @param point one of the constants of {@link ExtensionPoint}
   */
  @SuppressWarnings("unchecked")
  public <P extends Plugin<?>> List<Extension<P>> all(ExtensionPoint<P> point) {
    List<Extension<P>> found = new ArrayList<>();
    for (Extension<?> extension : listed()) {
      if (extension.point() == point) {
        found.add((Extension<P>) extension);
      }
    }
    return found;
  }

  /**
   * {@return the plug-ins of a point that load}
   *
   * @param <P> the interface of the extension point's plug-ins
   * @param point one of the constants of {@link ExtensionPoint}
   */
  public <P extends Plugin<?>> List<Extension<P>> working(ExtensionPoint<P> point) {
    return all(point).stream().filter(extension -> extension.failure().isEmpty()).toList();
  }

  /**
   * Finds a plug-in by its id.
   *
   * @param <P> the interface of the extension point's plug-ins
   * @param point one of the constants of {@link ExtensionPoint}
   * @param id its present id, a former one, or the path of a script that {@link Scripts#require}
   *     admits
   * @return the plug-in, which may yet fail to load
   * @throws InputException with a suggestion, if the id is unknown
   */
  @SuppressWarnings("unchecked")
  public <P extends Plugin<?>> Extension<P> get(ExtensionPoint<P> point, String id) {
    List<Extension<P>> all = all(point);
    Optional<Extension<P>> found =
        all.stream()
            .filter(one -> one.id().equals(id))
            .findFirst()
            .or(() -> all.stream().filter(one -> one.formerIds().contains(id)).findFirst());
    if (found.isPresent()) {
      return found.get();
    }

    for (Extension<?> script : scripts.extensions(true)) {
      if (script.point() == point && script.id().equals(id)) {
        return (Extension<P>) script;
      }
    }
    Optional<Script> other = scripts.find(id);
    if (other.isPresent()) {
      throw new InputException(
          other.get().file(),
          "it is a "
              + other.get().points().get(0).noun()
              + ", not a "
              + point.noun()
              + ". A remover goes after --remover, and a step into a pipeline file.");
    }
    throw new InputException(
        "No "
            + point.noun()
            + " "
            + Words.quote(id)
            + " is installed. "
            + Words.suggest(id, all.stream().map(Extension::id).toList())
            + " \"pulsebench plugins\" lists any that failed to load.");
  }

  /**
   * {@return the workbench's views, other than Eclipse's own; none where Equinox is not running}
   */
  public List<Declaration> views() {
    return views.get();
  }

  /** {@return the named pipelines} */
  public List<NamedPipeline> pipelines() {
    return pipelines;
  }

  /**
   * Loads every plug-in, to find all that is wrong with bundles and contributions.
   *
   * @return the failures of bundles, and then those of single plug-ins
   */
  public List<Failure> failures() {
    List<Failure> failures = new ArrayList<>(bundleFailures.get());
    failures.addAll(scripts.failures());
    for (Extension<?> extension : listed()) {
      String source =
          extension.declaration().bundle() + ", " + extension.point().noun() + " " + extension.id();
      extension.failure().ifPresent(reason -> failures.add(new Failure(source, reason)));
    }
    return failures;
  }
}
