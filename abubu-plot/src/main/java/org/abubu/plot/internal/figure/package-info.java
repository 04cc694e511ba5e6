/** Lays out and draws figures. Not for users: it may change in any release. */
@org.jspecify.annotations.NullMarked
package org.abubu.plot.internal.figure;
