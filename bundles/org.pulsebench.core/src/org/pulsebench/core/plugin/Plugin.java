package org.pulsebench.core.plugin;

import java.util.List;

/**
 * What all plug-ins share. A plug-in is a public class with a constructor that takes nothing. One
 * instance serves every run and thread, so it keeps no state.
 *
 * @param <S> its settings, a record whose components have a {@code @Setting}
 */
public interface Plugin<S extends Record> {
  /**
   * {@return what it does with these settings, as sentences in the past tense for a paper's
   * methods} If empty, reports give its name and settings.
   *
   * @param settings the user's values, already checked
   */
  default String describe(S settings) {
    return "";
  }

  /** {@return what to cite for it} */
  default List<Citation> citations() {
    return List.of();
  }
}
