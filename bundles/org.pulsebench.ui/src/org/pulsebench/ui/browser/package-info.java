/** The recording browser. */
@NonNullByDefault
package org.pulsebench.ui.browser;

import org.eclipse.jdt.annotation.NonNullByDefault;
