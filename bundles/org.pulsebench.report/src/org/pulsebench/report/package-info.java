/**
 * Figures, each described once and painted on any {@link Canvas}, and reports that hold them.
 * Internal to Pulsebench: it may change in any release.
 */
@NonNullByDefault
package org.pulsebench.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
