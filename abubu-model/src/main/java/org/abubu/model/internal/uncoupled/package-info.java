/** The back end that advances uncoupled cells with the adaptive integrator. */
@NullMarked
package org.abubu.model.internal.uncoupled;

import org.jspecify.annotations.NullMarked;
