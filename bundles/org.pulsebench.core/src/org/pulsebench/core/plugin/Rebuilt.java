package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Channel;

/**
 * A step attaches this for a bad channel that it has estimated from the others.
 *
 * @param channel as it was, with its fault
 */
public record Rebuilt(Channel channel) {}
