/**
 * The TEP job: from a TMS-EEG recording to a clean evoked potential, its measures and its report.
 */
@NonNullByDefault
package org.pulsebench.tep;

import org.eclipse.jdt.annotation.NonNullByDefault;
