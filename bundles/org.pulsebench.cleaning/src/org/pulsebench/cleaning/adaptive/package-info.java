/** Steps that look for one trouble each, and change the data only if they find it. */
@NonNullByDefault
package org.pulsebench.cleaning.adaptive;

import org.eclipse.jdt.annotation.NonNullByDefault;
