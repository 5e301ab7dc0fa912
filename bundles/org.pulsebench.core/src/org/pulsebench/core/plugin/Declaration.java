package org.pulsebench.core.plugin;

/**
 * What plugin.xml says of a contribution, which is known without loading a class.
 *
 * @param id what users type
 * @param name its title
 * @param description one sentence for lists and help
 * @param bundle the symbolic name of the bundle that contributes it
 * @param version that bundle's version, without the qualifier
 */
public record Declaration(
    String id, String name, String description, String bundle, String version) {}
