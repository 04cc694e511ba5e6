/**
 * Zooms into the Mandelbrot set far beyond the precision of float32, by perturbation.
 *
 * <p>{@code ReferenceOrbit} iterates only the view's centre, on the host, with as many bits as the view needs.
 * {@code DeepZoom} passes that orbit to perturbation.frag, where each pixel iterates its small difference from it.
 */
@NullMarked
package org.abubu.examples.fractals.deepzoom;

import org.jspecify.annotations.NullMarked;
