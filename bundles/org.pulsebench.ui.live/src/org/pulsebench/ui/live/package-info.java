/** The perspective for recording. */
@NonNullByDefault
package org.pulsebench.ui.live;

import org.eclipse.jdt.annotation.NonNullByDefault;
