/** Nexstim's eXimia. */
@NonNullByDefault
package org.pulsebench.formats.eximia;

import org.eclipse.jdt.annotation.NonNullByDefault;
