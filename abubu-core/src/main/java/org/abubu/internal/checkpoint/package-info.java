/** Writes a run to a checkpoint file, and restores a run from that file. */
@NullMarked
package org.abubu.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
