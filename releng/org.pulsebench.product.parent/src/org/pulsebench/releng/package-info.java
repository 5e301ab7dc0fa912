/** A step of the build, which runs from its source. */
package org.pulsebench.releng;
