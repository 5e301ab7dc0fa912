/** How figures and pages are encoded. Internal to Pulsebench: it may change in any release. */
@NonNullByDefault
package org.pulsebench.report.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
