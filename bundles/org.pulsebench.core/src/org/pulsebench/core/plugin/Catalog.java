package org.pulsebench.core.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/** The installed plug-ins and named pipelines, and what failed to load. */
public final class Catalog {
  private final List<Extension<?>> extensions;
  private final List<NamedPipeline> pipelines;
  private final Supplier<List<Failure>> bundleFailures;
  private final Supplier<List<Declaration>> views;

  /**
   * Something that is installed but cannot be used.
   *
   * @param source the jar, the bundle or the contribution
   */
  public record Failure(String source, String reason) {}

  /** A pipeline that a bundle ships, with the text of its file. */
  public record NamedPipeline(Declaration declaration, String yaml) {}

  /** A catalog of the given contents, for tests and for programs that run without Equinox. */
  public Catalog(
      List<Extension<?>> extensions, List<NamedPipeline> pipelines, List<Failure> failures) {
    this(extensions, pipelines, () -> failures, List::of);
  }

  Catalog(
      List<Extension<?>> extensions,
      List<NamedPipeline> pipelines,
      Supplier<List<Failure>> failures,
      Supplier<List<Declaration>> views) {
    this.views = views;
    this.extensions = List.copyOf(extensions);
    this.pipelines = List.copyOf(pipelines);
    this.bundleFailures = failures;
  }

  /** Reads Equinox's extension registry. No plug-in is loaded by this. */
  public static Catalog installed() {
    return new RegistryReader().read();
  }

  /** The plug-ins of a point, including any that will fail to load. */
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

  /** The plug-ins of a point that load. */
  public <P extends Plugin<?>> List<Extension<P>> working(ExtensionPoint<P> point) {
    return all(point).stream().filter(extension -> extension.failure().isEmpty()).toList();
  }

  /** A plug-in by its id; an unknown id is an {@link InputException} with a suggestion. */
  public <P extends Plugin<?>> Extension<P> get(ExtensionPoint<P> point, String id) {
    List<String> ids = all(point).stream().map(Extension::id).toList();
    if (!ids.contains(id)) {
      throw new InputException(
          "No "
              + point.noun()
              + " "
              + Words.quote(id)
              + " is installed. "
              + Words.suggest(id, ids)
              + " \"pulsebench plugins\" lists any that failed to load.");
    }
    return all(point).get(ids.indexOf(id));
  }

  /** The workbench's views, other than Eclipse's own; none where Equinox is not running. */
  public List<Declaration> views() {
    return views.get();
  }

  /** The named pipelines. */
  public List<NamedPipeline> pipelines() {
    return pipelines;
  }

  /** Loads every plug-in, and returns all that is wrong with bundles and contributions. */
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
