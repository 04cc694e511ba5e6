/** Links the shaders of a {@code Solver}, supplies their inputs and draws into their targets. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.pass;
