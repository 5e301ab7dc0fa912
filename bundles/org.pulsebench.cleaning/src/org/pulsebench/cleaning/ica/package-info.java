/** Independent components: finding, classifying and subtracting them. */
@NonNullByDefault
package org.pulsebench.cleaning.ica;

import org.eclipse.jdt.annotation.NonNullByDefault;
