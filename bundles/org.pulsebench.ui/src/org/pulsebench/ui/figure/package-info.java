/** Figures on the screen and in files. */
@NonNullByDefault
package org.pulsebench.ui.figure;

import org.eclipse.jdt.annotation.NonNullByDefault;
