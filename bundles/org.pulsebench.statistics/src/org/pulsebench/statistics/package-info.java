/** Mixed models, GEE and the paired t-test on tidy tables. */
@NonNullByDefault
package org.pulsebench.statistics;

import org.eclipse.jdt.annotation.NonNullByDefault;
