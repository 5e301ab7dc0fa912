/** FreeSurfer's cortex, and where the electrodes lie on it. */
@NonNullByDefault
package org.pulsebench.ssep.anatomy;

import org.eclipse.jdt.annotation.NonNullByDefault;
