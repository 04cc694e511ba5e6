/** Writes a run to a checkpoint file, and restores a run from that file. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.checkpoint;
