/**
 * What the drivers of amplifiers share.
 *
 * @since 0.2
 */
@NonNullByDefault
package org.pulsebench.core.device;

import org.eclipse.jdt.annotation.NonNullByDefault;
