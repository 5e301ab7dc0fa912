/**
 * Opening and writing files: recordings through the installed formats, text and tables as people
 * save them, and folders of results.
 */
@NonNullByDefault
package org.pulsebench.core.io;

import org.eclipse.jdt.annotation.NonNullByDefault;
