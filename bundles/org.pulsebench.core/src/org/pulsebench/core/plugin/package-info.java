/**
 * The extension points, the interfaces that their plug-ins implement, and the catalog of what is
 * installed.
 */
@NonNullByDefault
package org.pulsebench.core.plugin;

import org.eclipse.jdt.annotation.NonNullByDefault;
