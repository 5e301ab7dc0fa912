package org.pulsebench.core.plugin;

/**
 * The identity of one installed bundle's code.
 *
 * @param version without the qualifier
 * @param hash changes with the bundle's classes and resources, but not with the time of its build;
 *     empty outside Equinox
 * @since 0.2
 */
public record BundleCode(String version, String hash) {}
