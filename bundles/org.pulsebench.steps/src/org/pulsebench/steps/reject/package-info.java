/** Causal rejection of trials. */
@NonNullByDefault
package org.pulsebench.steps.reject;

import org.eclipse.jdt.annotation.NonNullByDefault;
