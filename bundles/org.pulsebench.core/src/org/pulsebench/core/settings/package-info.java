/** A plug-in's settings are one annotated record; parsing, validation and help derive from it. */
@NonNullByDefault
package org.pulsebench.core.settings;

import org.eclipse.jdt.annotation.NonNullByDefault;
