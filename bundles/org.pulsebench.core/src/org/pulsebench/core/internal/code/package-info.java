/** Looks into the classes and bundles of plug-ins. */
@NonNullByDefault
package org.pulsebench.core.internal.code;

import org.eclipse.jdt.annotation.NonNullByDefault;
