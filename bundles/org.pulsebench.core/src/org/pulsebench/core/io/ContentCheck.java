package org.pulsebench.core.io;

import java.nio.file.Path;

/**
 * A format that shares an ending with another, and can tell its own files by looking into them.
 *
 * @since 0.2
 */
public interface ContentCheck {
  /**
   * {@return whether a file is of this format, even if it is faulty}
   *
   * @param file an existing file with one of the format's endings
   */
  boolean recognizes(Path file);
}
