/** Arranges the points of a sweep for a contact sheet. */
@org.jspecify.annotations.NullMarked
package org.abubu.plot.internal.sweep;
