/** Lays out and draws figures. Not for users: it may change in any release. */
@NullMarked
package org.abubu.plot.internal.figure;

import org.jspecify.annotations.NullMarked;
