/** Mapping by the polarity of the second peak. */
@NonNullByDefault
package org.pulsebench.mapper.peak;

import org.eclipse.jdt.annotation.NonNullByDefault;
