/** Decay removal by the power law of the skin capacitor. */
@NonNullByDefault
package org.pulsebench.decay.powerlaw;

import org.eclipse.jdt.annotation.NonNullByDefault;
