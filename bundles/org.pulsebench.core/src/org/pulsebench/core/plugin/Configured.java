package org.pulsebench.core.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/** A plug-in with checked settings, ready to run. */
public record Configured<P extends Plugin<?>>(Extension<P> extension, Record settings) {
  /** The plug-in's instance. */
  public P plugin() {
    return extension.plugin();
  }

  /** The settings, typed for a call to this plug-in. */
  @SuppressWarnings("unchecked")
  public <S extends Record> S settingsFor(Plugin<S> plugin) {
    if (plugin != plugin()) {
      throw new IllegalArgumentException("These settings belong to another plug-in.");
    }
    return (S) settings;
  }

  /** Every setting by name, as it is stored. */
  public Map<String, Object> values() {
    return extension.settings().values(settings);
  }

  /** Its sentences for a methods paragraph. */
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

  /** Makes a call to the plug-in. If that has a bug, a {@link PluginException} names it. */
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
