/** The Extensible Data Format of Lab Streaming Layer. */
@NonNullByDefault
package org.pulsebench.formats.xdf;

import org.eclipse.jdt.annotation.NonNullByDefault;
