/** The API for views. */
@NonNullByDefault
package org.pulsebench.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
