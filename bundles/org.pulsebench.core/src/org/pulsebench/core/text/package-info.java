/** Numbers and words for messages and files, the same in every locale. */
@NonNullByDefault
package org.pulsebench.core.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
