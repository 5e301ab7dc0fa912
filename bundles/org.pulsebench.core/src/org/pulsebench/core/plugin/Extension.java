package org.pulsebench.core.plugin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.code.TypeArguments;
import org.pulsebench.core.settings.DeclaredSettings;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.core.text.Words;

/**
 * An installed plug-in. Its class is loaded when it is first needed.
 *
 * @param <P> the interface of the extension point's plug-ins
 */
public final class Extension<P extends Plugin<?>> {
  private final ExtensionPoint<P> point;
  private final Declaration declaration;
  private final List<String> formerIds;
  private final Callable<Object> factory;
  private Optional<Loaded<P>> loaded = Optional.empty();
  private Optional<String> failure = Optional.empty();

  private record Loaded<P>(P plugin, SettingsType<?> settings) {}

  /**
   * A plug-in whose instance the factory makes.
   *
   * @param point the point that it extends
   * @param declaration its id, title and bundle
   * @param factory makes the instance when it is first needed
   */
  public Extension(ExtensionPoint<P> point, Declaration declaration, Callable<Object> factory) {
    this(point, declaration, List.of(), factory);
  }

  Extension(
      ExtensionPoint<P> point,
      Declaration declaration,
      List<String> formerIds,
      Callable<Object> factory) {
    this.formerIds = formerIds;
    this.point = point;
    this.declaration = declaration;
    this.factory = factory;
  }

  /** {@return the point that it extends} */
  public ExtensionPoint<P> point() {
    return point;
  }

  /** {@return what users type for it} */
  public String id() {
    return declaration.id();
  }

  /**
   * Gives the ids that it had in earlier releases, which stay valid.
   *
   * @return what plugin.xml lists as {@code formerIds}; mostly none
   * @since 0.2
   */
  public List<String> formerIds() {
    return formerIds;
  }

  /** {@return its title, description, bundle and version} */
  public Declaration declaration() {
    return declaration;
  }

  /**
   * Loads it, and says why if that fails.
   *
   * @return the reason as a sentence; empty if it loaded
   */
  public synchronized Optional<String> failure() {
    if (loaded.isEmpty() && failure.isEmpty()) {
      try {
        P plugin = point.cast(factory.call());
        Class<?> type = TypeArguments.first(plugin.getClass(), Plugin.class);
        if (!type.isRecord()) {
          throw new IllegalStateException("Its class does not name a record as its settings.");
        }
        SettingsType<?> settings =
            plugin instanceof DeclaredSettings.Owner owner
                ? SettingsType.of(owner)
                : new SettingsType<>(type.asSubclass(Record.class));
        if (settings.fields().stream().noneMatch(field -> field.spec().required())) {
          settings.defaults();
        }
        loaded = Optional.of(new Loaded<>(plugin, settings));
      } catch (Exception | LinkageError | AssertionError e) {
        failure = Optional.of(PluginException.reason(e));
      }
    }
    return failure;
  }

  private synchronized Loaded<P> load() {
    if (failure().isPresent()) {
      throw new InputException(
          this
              + " failed to load: "
              + failure.get()
              + " Mend or remove "
              + declaration.bundle()
              + ".");
    }
    return loaded.get();
  }

  /**
   * {@return its one instance}
   *
   * @throws InputException if it fails to load
   */
  public P plugin() {
    return load().plugin();
  }

  /**
   * {@return the type of its settings}
   *
   * @throws InputException if it fails to load
   */
  public SettingsType<?> settings() {
    return load().settings();
  }

  /**
   * {@return the plug-in with the given settings, and the defaults of the rest}
   *
   * @param values by name, as text or as they are stored
   * @throws InputException if it fails to load, a name is unknown or a value is not accepted
   */
  public Configured<P> configure(Map<String, Object> values) {
    return new Configured<>(this, settings().create(id(), values));
  }

  @Override
  public String toString() {
    return "The " + point.noun() + " " + Words.quote(id());
  }
}
