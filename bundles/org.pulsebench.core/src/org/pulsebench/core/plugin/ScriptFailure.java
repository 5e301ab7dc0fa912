package org.pulsebench.core.plugin;

import java.util.Optional;
import org.pulsebench.core.InputException;

/**
 * The cause of an {@link InputException} that a script's own fault gave rise to, as opposed to its
 * refusal of the data.
 *
 * @since 0.2
 */
public final class ScriptFailure extends Exception {
  private static final long serialVersionUID = 1L;
  private final boolean hung;

  private ScriptFailure(String message, boolean hung) {
    super(message);
    this.hung = hung;
  }

  /**
   * {@return the exception to throw}
   *
   * @param message for the user; further lines may hold a traceback
   * @param hung whether the script gave no answer in time
   */
  public static InputException report(String message, boolean hung) {
    InputException failure = new InputException(message);
    failure.initCause(new ScriptFailure(message, hung));
    return failure;
  }

  /**
   * {@return the script's fault behind an exception, if there is one}
   *
   * @param thrown any exception
   */
  public static Optional<ScriptFailure> of(Throwable thrown) {
    return thrown.getCause() instanceof ScriptFailure failure
        ? Optional.of(failure)
        : Optional.empty();
  }

  /** {@return whether the script gave no answer in time} */
  public boolean hung() {
    return hung;
  }
}
