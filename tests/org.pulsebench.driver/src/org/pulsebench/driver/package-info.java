/** A plug-in through which tests work the real workbench. It is no part of the product. */
@NonNullByDefault
package org.pulsebench.driver;

import org.eclipse.jdt.annotation.NonNullByDefault;
