/**
 * What the workbench holds and does, apart from its widgets. All of it belongs to the UI thread
 * unless it says otherwise.
 */
@NonNullByDefault
package org.pulsebench.ui.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
