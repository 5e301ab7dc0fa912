/** Bittium NeurOne's Digital Out. */
@NonNullByDefault
package org.pulsebench.device.neurone;

import org.eclipse.jdt.annotation.NonNullByDefault;
