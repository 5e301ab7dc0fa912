/** Starts Equinox. These classes run on the plain class path, outside the framework. */
@NonNullByDefault
package org.pulsebench.launcher;

import org.eclipse.jdt.annotation.NonNullByDefault;
