/** The perspectives for TMS-EEG. */
@NonNullByDefault
package org.pulsebench.ui.tms;

import org.eclipse.jdt.annotation.NonNullByDefault;
