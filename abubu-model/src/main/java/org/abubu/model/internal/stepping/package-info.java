/** Chooses the method and the time step, and takes fixed or error-checked steps on a back end. */
@NullMarked
package org.abubu.model.internal.stepping;

import org.jspecify.annotations.NullMarked;
