/** The window, with its menus and bars. */
@NonNullByDefault
package org.pulsebench.ui.app;

import org.eclipse.jdt.annotation.NonNullByDefault;
