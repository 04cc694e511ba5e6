/** Finds beats, activation times, the speeds of fronts and the paths of spiral tips. */
@NullMarked
package org.abubu.model.internal.measure;

import org.jspecify.annotations.NullMarked;
