/** Brain Products' Remote Data Access. */
@NonNullByDefault
package org.pulsebench.device.rda;

import org.eclipse.jdt.annotation.NonNullByDefault;
