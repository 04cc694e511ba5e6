/** Draws a volume for {@code Plot3D} by casting rays, and finds the filaments in it. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.volume;
