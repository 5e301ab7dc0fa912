package org.pulsebench.core.plugin;

/**
 * What a step attaches when it has replaced a span after the pulse by a bridge. Those samples are
 * not data: no peak is sought there, and plots shade them.
 *
 * @param fromMs the first time that was replaced, in ms from the stimulus
 * @param toMs the last such time
 * @since 0.2
 */
public record BridgedSpan(double fromMs, double toMs) {}
