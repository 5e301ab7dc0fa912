/** The runs by which the contract test checks a plug-in. */
@NonNullByDefault
package org.pulsebench.kit.internal.contract;

import org.eclipse.jdt.annotation.NonNullByDefault;
