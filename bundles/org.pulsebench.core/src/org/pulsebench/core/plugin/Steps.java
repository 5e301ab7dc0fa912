package org.pulsebench.core.plugin;

import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.code.TypeArguments;

/** Calls steps, whose input type is known only when the pipeline runs. */
public final class Steps {
  private Steps() {}

  /**
   * {@return the kind of data that a step takes}
   *
   * @param step any step's instance
   */
  public static Class<?> inputType(Step<?, ?> step) {
    return TypeArguments.first(step.getClass(), Step.class);
  }

  /**
   * Applies a step.
   *
   * @param step the step with its settings
   * @param input the result of the step before
   * @param context gives progress, cancellation and other plug-ins, and takes findings
   * @return the step's result
   * @throws InputException if the data is of the wrong kind, or the step refuses it
   * @throws PluginException if the step has a bug
   */
  public static Data apply(Configured<Step<?, ?>> step, Data input, Context context) {
    Class<?> wanted = inputType(step.plugin());
    if (!wanted.isInstance(input)) {
      throw new InputException(
          step.extension()
              + " takes "
              + noun(wanted)
              + ", but at its place in the pipeline it gets "
              + noun(input.getClass())
              + ". Change the order of the steps.");
    }
    return step.guard(() -> call(step.plugin(), step, input, context));
  }

  /**
   * {@return what a step declares of itself, with its settings}
   *
   * @param step the step
   * @since 0.3
   */
  public static Traits traits(Configured<Step<?, ?>> step) {
    return step.guard(() -> traits(step.plugin(), step));
  }

  private static <S extends Record> Traits traits(Step<?, S> step, Configured<?> configured) {
    return step.traits(configured.settingsFor(step));
  }

  @SuppressWarnings("unchecked")
  private static <I extends Data, S extends Record> Data call(
      Step<I, S> step, Configured<?> configured, Data input, Context context) {
    return step.apply((I) input, configured.settingsFor(step), context);
  }

  private static String noun(Class<?> type) {
    if (type == Recording.class) {
      return "a recording";
    }
    return type == Epochs.class
        ? "epochs"
        : type == Evoked.class ? "an average" : "epochs or an average";
  }
}
