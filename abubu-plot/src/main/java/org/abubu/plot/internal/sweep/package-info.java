/** Arranges the points of a sweep for a contact sheet. */
@NullMarked
package org.abubu.plot.internal.sweep;

import org.jspecify.annotations.NullMarked;
