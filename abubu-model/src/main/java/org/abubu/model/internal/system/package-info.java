/** The system of equations that the readers produce and the compiler consumes. */
@NullMarked
package org.abubu.model.internal.system;

import org.jspecify.annotations.NullMarked;
