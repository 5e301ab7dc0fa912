package org.pulsebench.core.plugin;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The identity of the code of one bundle or script.
 *
 * @param version without the qualifier
 * @param hash changes with the bundle's classes and resources, but not with the time of its build;
 *     empty outside Equinox
 * @param script for a script that is not installed, its file
 * @since 0.2
 */
public record BundleCode(String version, String hash, Optional<Path> script) {
  /**
   * The code of something that is installed.
   *
   * @param version without the qualifier
   * @param hash of its contents
   */
  public BundleCode(String version, String hash) {
    this(version, hash, Optional.empty());
  }
}
