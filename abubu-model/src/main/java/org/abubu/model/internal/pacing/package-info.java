/** Delivers the stimuli of a run. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.pacing;
