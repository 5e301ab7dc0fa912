/** Runs Python and MATLAB files as plug-ins, and reads further formats through MNE-Python. */
@NonNullByDefault
package org.pulsebench.scripts;

import org.eclipse.jdt.annotation.NonNullByDefault;
