/** BrainVision's header, marker and data files. */
@NonNullByDefault
package org.pulsebench.formats.brainvision;

import org.eclipse.jdt.annotation.NonNullByDefault;
