/** The command shell, and the commands that belong to no job. */
@NonNullByDefault
package org.pulsebench.cli;

import org.eclipse.jdt.annotation.NonNullByDefault;
