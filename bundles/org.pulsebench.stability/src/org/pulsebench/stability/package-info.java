/** How many pulses a TEP needs, looking back and looking ahead. */
@NonNullByDefault
package org.pulsebench.stability;

import org.eclipse.jdt.annotation.NonNullByDefault;
