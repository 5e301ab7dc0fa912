package org.pulsebench.simulation;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.pulsebench.core.settings.SettingsType;

/** The named simulations, each a few changes to the default settings. */
public enum Scenario {
  EXPONENTIALS("skinUv=0"),
  SKIN("exponentialsUv=0"),
  BOTH(""),
  MUSCLE("muscleUv=800"),
  NONE("exponentialsUv=0 skinUv=0"),
  COMMON("commonUv=12"),
  CLIPPED("rangeUv=1500"),
  MESSY("commonUv=6 muscleUv=300 rechargeUv=40 blinkShare=0.15 rangeUv=3276.7"),
  CLEANING("muscleUv=800 blinkShare=0.3 noisyUv=200 intervalMs=3000"),
  DEMO("exponentialsUv=0 skinUv=8 responseUv=2.5 trials=60");

  /** The id under which {@code --set} changes a scenario. */
  public static final String SIMULATOR = "simulator";

  private final String changes;

  Scenario(String changes) {
    this.changes = changes;
  }

  /**
   * Like {@link #settings}, for the same subject and background with nothing for a remover to
   * remove.
   */
  public TmsSettings withoutArtifact(Map<String, Object> more) {
    Map<String, Object> values = new LinkedHashMap<>(more);
    Stream.of("exponentialsUv", "skinUv", "commonUv", "muscleUv", "rechargeUv")
        .forEach(name -> values.put(name, 0));
    return settings(values);
  }

  /** What users type for it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The scenario's settings, with further changes by name. */
  public TmsSettings settings(Map<String, Object> more) {
    return new SettingsType<>(TmsSettings.class).create(SIMULATOR, changed(changes, more));
  }

  /** The values of words like "trials=60", and then some more. */
  static Map<String, Object> changed(String words, Map<String, Object> more) {
    Map<String, Object> values = new LinkedHashMap<>();
    Stream.of(words.split(" "))
        .filter(word -> !word.isEmpty())
        .forEach(word -> values.put(word.split("=")[0], word.split("=")[1]));
    values.putAll(more);
    return values;
  }
}
