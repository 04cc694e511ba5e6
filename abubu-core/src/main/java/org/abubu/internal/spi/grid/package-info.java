/** The cells and fibres of a grid on the host, and the tables that shaders read. It knows nothing of the public API. */
@NullMarked
package org.abubu.internal.spi.grid;

import org.jspecify.annotations.NullMarked;
