/**
 * Draws iterated function systems of 2 to 4 dimensions. {@code IfsReader} turns text into a {@code FunctionSystem}.
 *
 * <p>{@code IfsRenderer} finds the attractor by the {@code ChaosGame} on the GPU or by {@code SetIteration} on the host,
 * and {@code IfsPicture} shows a {@code ParallelProjection} of it. A {@code Collage} compares it with a target shape.
 */
@NullMarked
package org.abubu.examples.fractals.ifs;

import org.jspecify.annotations.NullMarked;
