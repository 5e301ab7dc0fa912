/** Finds the frequency of the mains in trials and averages. */
@NonNullByDefault
package org.pulsebench.core.internal.mains;

import org.eclipse.jdt.annotation.NonNullByDefault;
