/** The colours, ranges, curves and passes that the plots of {@code org.abubu.view} share. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.spi.draw;
