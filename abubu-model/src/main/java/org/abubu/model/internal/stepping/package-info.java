/** Chooses the method and the time step, and takes fixed or error-checked steps on a back end. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.stepping;
