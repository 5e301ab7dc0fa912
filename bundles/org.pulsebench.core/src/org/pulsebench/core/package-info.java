/** Errors, limits and progress, which every other package uses. */
@NonNullByDefault
package org.pulsebench.core;

import org.eclipse.jdt.annotation.NonNullByDefault;
