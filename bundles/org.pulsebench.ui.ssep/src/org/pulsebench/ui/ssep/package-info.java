/** The perspective for mapping the central sulcus. */
@NonNullByDefault
package org.pulsebench.ui.ssep;

import org.eclipse.jdt.annotation.NonNullByDefault;
