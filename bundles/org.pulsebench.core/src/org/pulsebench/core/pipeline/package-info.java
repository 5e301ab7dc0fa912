/**
 * Pipelines: described in a {@link Pipeline}, stored by {@link PipelineFile}, checked and run by
 * {@link PipelineRunner}, and recorded in a {@link Run}.
 */
@NonNullByDefault
package org.pulsebench.core.pipeline;

import org.eclipse.jdt.annotation.NonNullByDefault;
