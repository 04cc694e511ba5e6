/** Scenarios, and the simulations that run them. */
@NullMarked
package org.abubu.sim;

import org.jspecify.annotations.NullMarked;
