/**
 * Draws fractal flames. A flame is the values of the {@code FlameParameters}.
 *
 * <p>In each step, {@code FlameRenderer} sends a batch of particles through flame.vert on to a {@code FlameCanvas}.
 * Between frames, {@code FlameMorph} can change the flame. {@code FlameGallery} keeps flames in a {@code FlameFile},
 * and {@code FlameExport} saves them for other programs.
 */
@NullMarked
package org.abubu.examples.fractals.flames;

import org.jspecify.annotations.NullMarked;
