/** The job that tests two sets of responses against each other. */
@NonNullByDefault
package org.pulsebench.contrast;

import org.eclipse.jdt.annotation.NonNullByDefault;
