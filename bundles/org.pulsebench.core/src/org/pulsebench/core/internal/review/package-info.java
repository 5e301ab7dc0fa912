/** Finds and reads review files, and applies them round the steps of a pipeline. */
@NonNullByDefault
package org.pulsebench.core.internal.review;

import org.eclipse.jdt.annotation.NonNullByDefault;
