/**
 * The joint remover. A decay belongs to one electrode, while the brain, the muscles and the
 * background spread over many: fitting all channels at once tells them apart.
 */
@NonNullByDefault
package org.pulsebench.decay.joint;

import org.eclipse.jdt.annotation.NonNullByDefault;
