package org.pulsebench.simulation;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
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
  DEMO("exponentialsUv=0 skinUv=8 responseUv=2.5 trials=60"),
  SHARED(Disturbance.SHARED),
  DRIFTING(Disturbance.DRIFTING),
  RINGING(Disturbance.RINGING),
  TWITCHES(Disturbance.TWITCHES),
  BLINKS(Disturbance.BLINKS),
  RECHARGE(Disturbance.RECHARGE),
  NOISE(Disturbance.NOISE),
  LAB(Disturbance.values());

  /** What a laboratory's recording has beside each electrode's decay. */
  private enum Disturbance {
    SHARED("sharedUv=4 commonUv=4"),
    DRIFTING("variation=0.06 drift=0.4"),
    RINGING("lowPassHz=1000 rangeUv=3276.7"),
    TWITCHES("scalpMuscleUv=1000"),
    BLINKS("startleShare=0.2 blinksPerMinute=12"),
    RECHARGE("transientUv=50"),
    NOISE("looseUv=80 jawUv=15 mainsHz=50.13");

    private final String changes;

    Disturbance(String changes) {
      this.changes = changes;
    }
  }

  /** The id under which {@code --set} changes a scenario. */
  public static final String SIMULATOR = "simulator";

  private final String changes;

  Scenario(String changes) {
    this.changes = changes;
  }

  Scenario(Disturbance... disturbances) {
    this(
        Stream.of(disturbances)
            .map(disturbance -> disturbance.changes)
            .collect(Collectors.joining(" ", "response=varied skinUv=4 intervalMs=2000 ", "")));
  }

  /** Whether the seed chooses the shape and size of the response. */
  public boolean variesResponse() {
    return settings(Map.of()).response() == ResponseKind.VARIED;
  }

  /**
   * Like {@link #settings}, for the same subject and background with nothing for a remover to
   * remove.
   */
  public TmsSettings withoutArtifact(Map<String, Object> more) {
    return settings(
        overridden(
            more,
            "exponentialsUv=0 skinUv=0 commonUv=0 sharedUv=0 muscleUv=0 scalpMuscleUv=0"
                + " rechargeUv=0 transientUv=0"));
  }

  /** The same subject's ongoing EEG and sensor noise alone, whose average is the noise floor. */
  public TmsSettings backgroundOnly(Map<String, Object> more) {
    Map<String, Object> values =
        new SettingsType<>(TmsSettings.class).values(withoutArtifact(more));
    values.remove("responseFile");
    return settings(
        overridden(
            values,
            "response=none mainsUv=0 movementShare=0 blinkShare=0 startleShare=0 blinksPerMinute=0"
                + " noisyUv=0 looseUv=0 jawUv=0"));
  }

  private static Map<String, Object> overridden(Map<String, Object> values, String words) {
    Map<String, Object> all = new LinkedHashMap<>(values);
    all.putAll(changed(words, Map.of()));
    return all;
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
