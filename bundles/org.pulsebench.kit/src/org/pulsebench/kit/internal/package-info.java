/** The kit's commands, and the trial runs of the contract. */
@NonNullByDefault
package org.pulsebench.kit.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
