/** Draws a volume for {@code Plot3D} by casting rays, and finds the filaments in it. */
@NullMarked
package org.abubu.internal.volume;

import org.jspecify.annotations.NullMarked;
