/** Simulated recordings whose truth is known. Nothing here is shared with any remover. */
@NonNullByDefault
package org.pulsebench.simulation;

import org.eclipse.jdt.annotation.NonNullByDefault;
