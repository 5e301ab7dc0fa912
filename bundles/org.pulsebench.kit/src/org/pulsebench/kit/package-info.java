/** The API for testing plug-ins. */
@NonNullByDefault
package org.pulsebench.kit;

import org.eclipse.jdt.annotation.NonNullByDefault;
