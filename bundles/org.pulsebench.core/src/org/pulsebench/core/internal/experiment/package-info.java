/** The one model of an experiment, which the jobs over several recordings share. */
@NonNullByDefault
package org.pulsebench.core.internal.experiment;

import org.eclipse.jdt.annotation.NonNullByDefault;
