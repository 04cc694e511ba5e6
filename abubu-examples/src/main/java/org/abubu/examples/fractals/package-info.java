/** Fractals, one program to a class. The packages below this one are the engines that the larger programs run on. */
@NullMarked
package org.abubu.examples.fractals;

import org.jspecify.annotations.NullMarked;
