package org.pulsebench.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A wrong call or unusable input. The user sees the message alone, so it names the cause and the
 * remedy, and the file where there is one.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * A fault that belongs to no file.
   *
   * @param message whole sentences with the cause and the remedy
   */
  public InputException(String message) {
    super(message);
  }

  /**
   * A fault in a file.
   *
   * @param file is named before the message
   * @param message the cause and the remedy, beginning in lower case
   */
  public InputException(Path file, String message) {
    super(file + ": " + message);
  }

  /**
   * A file that the system could not read or write.
   *
   * @param file is named before the message
   * @param cause is put into words for the user
   */
  public InputException(Path file, IOException cause) {
    super(file + ": " + explain(cause), cause);
  }

  /**
   * {@return this fault, with the file in which it arose in front unless it is there already}
   *
   * @param file where the fault arose
   */
  public InputException about(Path file) {
    String message = "" + getMessage();
    if (message.startsWith(file + ":")) {
      return this;
    }
    InputException named = new InputException(file, message);
    named.initCause(getCause());
    return named;
  }

  private static String explain(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder. Check the path.";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission was denied. Change its permissions, or use another place.";
    }
    String reason =
        cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
    return (reason == null ? cause.getClass().getSimpleName() : reason)
        + ". Check the path, and that the disk has room.";
  }
}
