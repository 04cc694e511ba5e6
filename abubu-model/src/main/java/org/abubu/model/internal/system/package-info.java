/** The system of equations that the readers produce and the compiler consumes. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.system;
