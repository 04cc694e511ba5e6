/** Computes a sweep's points on one or more devices. Nothing here writes a file. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.sweep.workers;
