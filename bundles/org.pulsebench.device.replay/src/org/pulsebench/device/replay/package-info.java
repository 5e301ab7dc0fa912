/** A device that needs no amplifier. */
@NonNullByDefault
package org.pulsebench.device.replay;

import org.eclipse.jdt.annotation.NonNullByDefault;
