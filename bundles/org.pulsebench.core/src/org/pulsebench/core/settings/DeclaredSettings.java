package org.pulsebench.core.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The settings of a plug-in that declares them as text, as a script does, and has no record of its
 * own.
 *
 * @param values by name, each a {@code Double}, {@code Boolean} or {@code String}
 * @since 0.2
 */
public record DeclaredSettings(Map<String, Object> values) {
  /** Copies the values. */
  public DeclaredSettings {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** A plug-in whose settings are known only once it is made. */
  public interface Owner {
    /** {@return its settings, each made by {@link SettingField#declare}} */
    List<SettingField> fields();
  }
}
