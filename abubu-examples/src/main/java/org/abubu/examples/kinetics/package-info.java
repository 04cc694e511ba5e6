/** The kinetics of one well-stirred cell, and morphogen gradients, after Phillips 2015. */
@NullMarked
package org.abubu.examples.kinetics;

import org.jspecify.annotations.NullMarked;
