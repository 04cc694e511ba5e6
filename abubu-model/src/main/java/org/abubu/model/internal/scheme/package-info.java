/** Turns equations into the arithmetic of one time step, and chooses the method and the step. */
@NullMarked
package org.abubu.model.internal.scheme;

import org.jspecify.annotations.NullMarked;
