/** Checks what a format has read, before any job sees it. */
@NonNullByDefault
package org.pulsebench.core.internal.admission;

import org.eclipse.jdt.annotation.NonNullByDefault;
