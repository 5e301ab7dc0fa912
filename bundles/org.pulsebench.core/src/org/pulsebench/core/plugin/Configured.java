package org.pulsebench.core.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/**
 * A plug-in with checked settings, ready to run.
 *
 * @param <P> the interface of the extension point's plug-ins
 * @param extension the plug-in
 * @param settings a record of its settings type
 */
public record Configured<P extends Plugin<?>>(Extension<P> extension, Record settings) {
  /** {@return the plug-in's instance} */
  public P plugin() {
    return extension.plugin();
  }

  /**
   * {@return the settings, typed for a call to this plug-in}
   *
   * @param <S> the plug-in's settings type
   * @param plugin the instance that {@link #plugin} gives
   * @throws IllegalArgumentException if it is another plug-in
   */
  @SuppressWarnings("unchecked")
  public <S extends Record> S settingsFor(Plugin<S> plugin) {
    if (plugin != plugin()) {
      throw new IllegalArgumentException("These settings belong to another plug-in.");
    }
    return (S) settings;
  }

  /** {@return every setting by name, as it is stored} */
  public Map<String, Object> values() {
    return extension.settings().values(settings);
  }

  /** {@return its sentences for a methods paragraph, or else its name and settings} */
  public String describe() {
    Plugin<?> plugin = plugin();
    String own = guard(() -> describeWith(plugin));
    if (!own.isBlank()) {
      return own;
    }
    List<String> values = new ArrayList<>();
    values().forEach((name, value) -> values.add(name + " = " + value));
    return extension
        + " was applied"
        + (values.isEmpty() ? "." : ", with " + Words.list(values) + ".");
  }

  private <S extends Record> String describeWith(Plugin<S> plugin) {
    return plugin.describe(settingsFor(plugin));
  }

  /**
   * Makes a call to the plug-in, so that a bug in it is reported with its name.
   *
   * @param <T> the type of the result
   * @param call calls the plug-in, and must not return null
   * @return what the call returned
   * @throws PluginException if the call returns null, or fails other than by unusable input or
   *     cancelling
   */
  public <T> T guard(Supplier<T> call) {
    try {
      return Objects.requireNonNull(call.get(), "It returned null.");
    } catch (InputException | CancellationException | PluginException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new PluginException(extension, e);
    }
  }
}
