/** BioSemi's ActiveTwo. */
@NonNullByDefault
package org.pulsebench.device.biosemi;

import org.eclipse.jdt.annotation.NonNullByDefault;
