/** Turns equations into the arithmetic of one time step, and chooses the method and the step. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.scheme;
