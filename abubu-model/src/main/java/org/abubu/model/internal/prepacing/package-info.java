/** Paces single cells before a run, so that its cells start where the paced ones ended. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.prepacing;
