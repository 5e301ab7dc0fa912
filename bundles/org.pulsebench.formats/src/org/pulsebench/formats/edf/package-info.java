/** The European Data Format, EDF+ and BioSemi's 24-bit variant. */
@NonNullByDefault
package org.pulsebench.formats.edf;

import org.eclipse.jdt.annotation.NonNullByDefault;
