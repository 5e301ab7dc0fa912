/** The ICLabel classifier of independent components: its features, its network and its weights. */
@NonNullByDefault
package org.pulsebench.iclabel;

import org.eclipse.jdt.annotation.NonNullByDefault;
