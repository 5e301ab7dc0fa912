package org.pulsebench.core.plugin;

import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/** A bug in a plug-in, as opposed to a fault in the input. Its message names the plug-in. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  PluginException(Extension<?> extension, Throwable cause) {
    super(
        extension + " of " + extension.declaration().bundle() + " failed: " + reason(cause), cause);
  }

  /** The innermost cause, as one sentence. */
  static String reason(Throwable thrown) {
    Throwable root = thrown;
    for (Throwable cause = root.getCause(); cause != null; cause = cause.getCause()) {
      root = cause;
    }
    boolean plain = root instanceof InputException || root instanceof IllegalStateException;
    String text = Words.printable(plain ? "" + root.getMessage() : root.toString()).strip();
    return text.endsWith(".") || text.endsWith("?") ? text : text + ".";
  }
}
