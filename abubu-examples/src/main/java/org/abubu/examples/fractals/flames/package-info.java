/** The numbers of a flame, their morphing, and the file that keeps them. */
@NullMarked
package org.abubu.examples.fractals.flames;

import org.jspecify.annotations.NullMarked;
