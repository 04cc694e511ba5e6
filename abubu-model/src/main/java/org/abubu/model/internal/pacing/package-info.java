/** Delivers the stimuli of a run. */
@NullMarked
package org.abubu.model.internal.pacing;

import org.jspecify.annotations.NullMarked;
