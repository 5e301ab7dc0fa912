/**
 * The pipeline auto, and its steps. Each looks for one trouble, and changes the data only if it
 * finds it.
 */
@NonNullByDefault
package org.pulsebench.auto;

import org.eclipse.jdt.annotation.NonNullByDefault;
