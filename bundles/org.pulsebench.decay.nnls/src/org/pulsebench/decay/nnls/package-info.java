/** Decay removal by exponentials and non-negative least squares. */
@NonNullByDefault
package org.pulsebench.decay.nnls;

import org.eclipse.jdt.annotation.NonNullByDefault;
