/** Links the shaders of a {@code Solver}, supplies their inputs and draws into their targets. */
@NullMarked
package org.abubu.internal.pass;

import org.jspecify.annotations.NullMarked;
