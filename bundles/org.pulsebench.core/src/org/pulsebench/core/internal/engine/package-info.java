/**
 * Applies the steps of a pipeline as their declarations allow: what is stored, reused or left to
 * the average.
 */
@NonNullByDefault
package org.pulsebench.core.internal.engine;

import org.eclipse.jdt.annotation.NonNullByDefault;
