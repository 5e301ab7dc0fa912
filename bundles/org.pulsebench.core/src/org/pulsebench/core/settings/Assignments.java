package org.pulsebench.core.settings;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/** Reads what users give after {@code --set}. */
public final class Assignments {
  private Assignments() {}

  /**
   * Groups values named like "nnls.startMs" by plug-in, and then by setting.
   *
   * @param assignments values by names of the form STEP.SETTING
   * @return a new map, by what stands before the last dot and then by what follows it
   * @throws InputException if a name has no dot, or nothing before it
   */
  public static Map<String, Map<String, Object>> byPlugin(Map<String, String> assignments) {
    Map<String, Map<String, Object>> grouped = new LinkedHashMap<>();
    assignments.forEach(
        (name, value) -> {
          int dot = name.lastIndexOf('.');
          if (dot < 1) {
            throw new InputException(
                "--set takes STEP.SETTING=VALUE, such as epoch.toMs=500, not "
                    + Words.quote(name + "=" + value)
                    + ".");
          }
          grouped
              .computeIfAbsent(name.substring(0, dot), id -> new LinkedHashMap<>())
              .put(name.substring(dot + 1), value);
        });
    return grouped;
  }
}
