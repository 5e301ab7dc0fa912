/** Mapping by spectral clustering of the responses' shapes. */
@NonNullByDefault
package org.pulsebench.mapper.spectral;

import org.eclipse.jdt.annotation.NonNullByDefault;
