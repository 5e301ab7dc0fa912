package org.pulsebench.core.plugin;

import java.util.List;
import org.pulsebench.core.text.Words;

/**
 * One of the extension points, with the interface that its plug-ins implement.
 *
 * @param <P> the interface of the extension point's plug-ins
 */
public final class ExtensionPoint<P extends Plugin<?>> {
  /** File formats. */
  public static final ExtensionPoint<Format<?>> FORMATS =
      new ExtensionPoint<>("formats", "format", "format", Format.class);

  /** Steps of pipelines. */
  public static final ExtensionPoint<Step<?, ?>> STEPS =
      new ExtensionPoint<>("steps", "step", "step", Step.class);

  /** Models of the decay artifact. */
  public static final ExtensionPoint<DecayModel<?>> DECAY_MODELS =
      new ExtensionPoint<>("decayModels", "decayModel", "remover", DecayModel.class);

  /** Mappers of the central sulcus. */
  public static final ExtensionPoint<Mapper<?>> MAPPERS =
      new ExtensionPoint<>("mappers", "mapper", "mapper", Mapper.class);

  /** Drivers of amplifiers. */
  public static final ExtensionPoint<Device<?>> DEVICES =
      new ExtensionPoint<>("devices", "device", "device", Device.class);

  /** Commands. */
  public static final ExtensionPoint<Command<?>> COMMANDS =
      new ExtensionPoint<>("commands", "command", "command", Command.class);

  /**
   * Settings of jobs.
   *
   * @since 0.3
   */
  public static final ExtensionPoint<JobSettings<?>> JOB_SETTINGS =
      new ExtensionPoint<>("jobSettings", "jobSettings", "job setting", JobSettings.class);

  /** All of them. */
  public static final List<ExtensionPoint<?>> ALL =
      List.of(COMMANDS, FORMATS, STEPS, DECAY_MODELS, MAPPERS, DEVICES, JOB_SETTINGS);

  private final String id;
  private final String element;
  private final String noun;
  private final Class<?> type;

  private ExtensionPoint(String id, String element, String noun, Class<?> type) {
    this.id = id;
    this.element = element;
    this.noun = noun;
    this.type = type;
  }

  /**
   * Finds a point by its {@link #id}.
   *
   * @param id such as "decayModels"
   * @return the point
   * @throws IllegalArgumentException if there is none with this id
   */
  public static ExtensionPoint<?> of(String id) {
    for (ExtensionPoint<?> point : ALL) {
      if (point.id.equals(id)) {
        return point;
      }
    }
    throw new IllegalArgumentException("There is no extension point " + Words.quote(id) + ".");
  }

  /** {@return its name after "org.pulsebench.core."} */
  public String id() {
    return id;
  }

  /** {@return the name of its element in plugin.xml} */
  public String element() {
    return element;
  }

  /** {@return what users call one of its plug-ins} */
  public String noun() {
    return noun;
  }

  @SuppressWarnings("unchecked")
  P cast(Object instance) {
    if (!type.isInstance(instance)) {
      throw new IllegalStateException(
          instance.getClass().getName() + " does not implement " + type.getName() + ".");
    }
    return (P) instance;
  }
}
