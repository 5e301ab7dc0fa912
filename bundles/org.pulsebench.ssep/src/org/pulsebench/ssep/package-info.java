/** The SSEP job: from median nerve stimulation to a map of the central sulcus. */
@NonNullByDefault
package org.pulsebench.ssep;

import org.eclipse.jdt.annotation.NonNullByDefault;
