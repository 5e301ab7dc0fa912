/** The sidecars of BIDS-EEG. */
@NonNullByDefault
package org.pulsebench.formats.bids;

import org.eclipse.jdt.annotation.NonNullByDefault;
