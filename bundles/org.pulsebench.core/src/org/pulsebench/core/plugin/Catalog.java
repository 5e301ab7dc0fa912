package org.pulsebench.core.plugin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    this(extensions, pipelines, () -> failures, List::of, names -> declared(extensions, names));
  }

  Catalog(
      List<Extension<?>> extensions,
      List<NamedPipeline> pipelines,
      Supplier<List<Failure>> failures,
      Supplier<List<Declaration>> views,
      Function<Collection<String>, Map<String, BundleCode>> code) {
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
    return code.apply(bundles);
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
    for (Extension<?> extension : extensions) {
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
   * @param id its present id, or a former one
   * @return the plug-in, which may yet fail to load
   * @throws InputException with a suggestion, if the id is unknown
   */
  public <P extends Plugin<?>> Extension<P> get(ExtensionPoint<P> point, String id) {
    List<String> ids = all(point).stream().map(Extension::id).toList();
    if (!ids.contains(id)) {
      return all(point).stream()
          .filter(one -> one.formerIds().contains(id))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "No "
                          + point.noun()
                          + " "
                          + Words.quote(id)
                          + " is installed. "
                          + Words.suggest(id, ids)
                          + " \"pulsebench plugins\" lists any that failed to load."));
    }
    return all(point).get(ids.indexOf(id));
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
    for (Extension<?> extension : extensions) {
      String source =
          extension.declaration().bundle() + ", " + extension.point().noun() + " " + extension.id();
      extension.failure().ifPresent(reason -> failures.add(new Failure(source, reason)));
    }
    return failures;
  }
}
