/** Writes figures as SVG and PDF. */
@org.jspecify.annotations.NullMarked
package org.abubu.plot.internal.vector;
