/**
 * The data model. Amplitudes are µV, times are ms from the stimulus, positions are mm, and samples
 * count from 0. Data never changes: every operation returns new data.
 */
@NonNullByDefault
package org.pulsebench.core.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
