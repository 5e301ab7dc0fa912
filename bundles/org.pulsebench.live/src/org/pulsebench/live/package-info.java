/** The job that records from a device, and follows the response as it forms. */
@NonNullByDefault
package org.pulsebench.live;

import org.eclipse.jdt.annotation.NonNullByDefault;
