/** Steps that work across electrodes. */
@NonNullByDefault
package org.pulsebench.cleaning.spatial;

import org.eclipse.jdt.annotation.NonNullByDefault;
