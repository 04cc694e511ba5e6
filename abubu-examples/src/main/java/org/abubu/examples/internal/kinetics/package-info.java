/** The kinetics of one well-stirred cell, and morphogen gradients, after Phillips 2015. */
@NullMarked
package org.abubu.examples.internal.kinetics;

import org.jspecify.annotations.NullMarked;
