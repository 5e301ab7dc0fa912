/** Lab Streaming Layer, through the user's liblsl. */
@NonNullByDefault
package org.pulsebench.device.lsl;

import org.eclipse.jdt.annotation.NonNullByDefault;
