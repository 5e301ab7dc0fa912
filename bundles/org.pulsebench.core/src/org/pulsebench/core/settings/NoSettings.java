package org.pulsebench.core.settings;

/** The settings of a plug-in that has none. */
public record NoSettings() {}
