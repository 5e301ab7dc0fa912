/** The views that perspectives are made of. */
@NonNullByDefault
package org.pulsebench.ui.view;

import org.eclipse.jdt.annotation.NonNullByDefault;
