/** Numerics that the product's own bundles share, and that may change in any release. */
@NonNullByDefault
package org.pulsebench.signal.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
