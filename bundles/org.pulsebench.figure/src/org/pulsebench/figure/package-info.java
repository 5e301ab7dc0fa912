/**
 * Writes the figures of a stored report for print. Lengths without a unit are pixels of figures.
 */
@NonNullByDefault
package org.pulsebench.figure;

import org.eclipse.jdt.annotation.NonNullByDefault;
