/** What the drivers of amplifiers share. */
@NonNullByDefault
package org.pulsebench.live.driver;

import org.eclipse.jdt.annotation.NonNullByDefault;
