/**
 * The comparison job: several removers or pipelines on the same trials, scored with or without a
 * truth.
 */
@NonNullByDefault
package org.pulsebench.compare;

import org.eclipse.jdt.annotation.NonNullByDefault;
