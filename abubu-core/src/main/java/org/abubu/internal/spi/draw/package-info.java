/** The colours, ranges, curves and passes that the plots of {@code org.abubu.view} share. */
@NullMarked
package org.abubu.internal.spi.draw;

import org.jspecify.annotations.NullMarked;
