/** Forms that are generated from settings records. */
@NonNullByDefault
package org.pulsebench.ui.form;

import org.eclipse.jdt.annotation.NonNullByDefault;
