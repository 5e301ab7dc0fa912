/** The baselines that other removers are measured against. */
@NonNullByDefault
package org.pulsebench.decay.classic;

import org.eclipse.jdt.annotation.NonNullByDefault;
