/** The back end that advances uncoupled cells with the adaptive integrator. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.uncoupled;
