/** What a job shows in the workbench, described without a toolkit. */
@NonNullByDefault
package org.pulsebench.report.screen;

import org.eclipse.jdt.annotation.NonNullByDefault;
