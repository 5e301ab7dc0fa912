/** Figures and tables for a paper, made from tidy tables. */
@NonNullByDefault
package org.pulsebench.statistics.display;

import org.eclipse.jdt.annotation.NonNullByDefault;
