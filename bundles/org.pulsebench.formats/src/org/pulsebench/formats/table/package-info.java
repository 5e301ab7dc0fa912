/** Recordings and electrode positions in delimited text. */
@NonNullByDefault
package org.pulsebench.formats.table;

import org.eclipse.jdt.annotation.NonNullByDefault;
