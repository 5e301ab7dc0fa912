/** Measures that any pipeline can end with. */
@NonNullByDefault
package org.pulsebench.measures;

import org.eclipse.jdt.annotation.NonNullByDefault;
