/**
 * Where the samples behind epochs come from: stores in single precision, and the operators on them.
 */
@NonNullByDefault
package org.pulsebench.core.internal.store;

import org.eclipse.jdt.annotation.NonNullByDefault;
