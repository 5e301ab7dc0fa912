/** Benchmarks of kernels and removers. */
package org.pulsebench.benchmarks;
