/** Escape-time fractals, fractal flames and iterated function systems. */
@NullMarked
package org.abubu.examples.fractals;

import org.jspecify.annotations.NullMarked;
