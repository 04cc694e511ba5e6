/** Finds beats, activation times, the speeds of fronts and the paths of spiral tips. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.measure;
