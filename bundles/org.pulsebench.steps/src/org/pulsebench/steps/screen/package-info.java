/** Finding samples that are not data. */
@NonNullByDefault
package org.pulsebench.steps.screen;

import org.eclipse.jdt.annotation.NonNullByDefault;
