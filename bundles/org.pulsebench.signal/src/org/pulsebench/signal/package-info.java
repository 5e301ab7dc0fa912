/** Numerics on plain arrays. No method changes an argument unless its description says so. */
@NonNullByDefault
package org.pulsebench.signal;

import org.eclipse.jdt.annotation.NonNullByDefault;
