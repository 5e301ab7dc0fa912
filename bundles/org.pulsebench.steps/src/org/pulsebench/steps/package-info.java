/** The steps that most pipelines share. */
@NonNullByDefault
package org.pulsebench.steps;

import org.eclipse.jdt.annotation.NonNullByDefault;
