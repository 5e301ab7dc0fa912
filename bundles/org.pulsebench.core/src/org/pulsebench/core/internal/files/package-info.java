/** Reads text, YAML and checksums from files, knowing nothing of what they hold. */
@NonNullByDefault
package org.pulsebench.core.internal.files;

import org.eclipse.jdt.annotation.NonNullByDefault;
