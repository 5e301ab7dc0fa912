/** Filters in time. */
@NonNullByDefault
package org.pulsebench.steps.filter;

import org.eclipse.jdt.annotation.NonNullByDefault;
