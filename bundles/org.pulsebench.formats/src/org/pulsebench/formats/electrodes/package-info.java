/** Files of electrode positions. */
@NonNullByDefault
package org.pulsebench.formats.electrodes;

import org.eclipse.jdt.annotation.NonNullByDefault;
