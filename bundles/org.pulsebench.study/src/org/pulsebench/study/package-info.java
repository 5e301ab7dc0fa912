/** The study job: it runs other commands on many recordings, and gathers their result files. */
@NonNullByDefault
package org.pulsebench.study;

import org.eclipse.jdt.annotation.NonNullByDefault;
