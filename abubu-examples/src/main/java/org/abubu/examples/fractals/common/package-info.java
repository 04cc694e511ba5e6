/** What all the fractal engines use: a view of the plane that the mouse moves, and a plot of stored samples. */
@NullMarked
package org.abubu.examples.fractals.common;

import org.jspecify.annotations.NullMarked;
