/** Computes a sweep's points on one or more devices. Nothing here writes a file. */
@NullMarked
package org.abubu.internal.sweep.workers;

import org.jspecify.annotations.NullMarked;
