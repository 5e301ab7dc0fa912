/** The formats that are MATLAB or HDF5 files. */
@NonNullByDefault
package org.pulsebench.formats.matlab;

import org.eclipse.jdt.annotation.NonNullByDefault;
