/**
 * A person's decisions about a recording, and what the workbench shows to make them.
 *
 * @since 0.2
 */
@NonNullByDefault
package org.pulsebench.core.review;

import org.eclipse.jdt.annotation.NonNullByDefault;
