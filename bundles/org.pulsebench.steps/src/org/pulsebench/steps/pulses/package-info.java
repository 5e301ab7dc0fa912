/** Finding the pulses, by their markers and by their artifact. */
@NonNullByDefault
package org.pulsebench.steps.pulses;

import org.eclipse.jdt.annotation.NonNullByDefault;
