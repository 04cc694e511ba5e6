/** The cells and fibres of a grid on the host, and the tables that shaders read. It knows nothing of the public API. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.spi.grid;
