/**
 * Figures, each described once and painted on any {@link Canvas}, and reports that hold them.
 * Lengths are pixels, and colours are 0xRRGGBB.
 *
 * @since 0.2
 */
@NonNullByDefault
package org.pulsebench.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
