/** Defines a scenario, starts it, steps it and notifies its observers. */
@NullMarked
package org.abubu.internal.engine;

import org.jspecify.annotations.NullMarked;
