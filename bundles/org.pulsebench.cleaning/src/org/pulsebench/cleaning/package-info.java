/** The steps of the AARATEP and TESA pipelines that work along time. */
@NonNullByDefault
package org.pulsebench.cleaning;

import org.eclipse.jdt.annotation.NonNullByDefault;
