/** What the formats share: units, rates, and samples in files. */
@NonNullByDefault
package org.pulsebench.formats;

import org.eclipse.jdt.annotation.NonNullByDefault;
