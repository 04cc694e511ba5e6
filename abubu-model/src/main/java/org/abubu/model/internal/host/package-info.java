/** The back end that interprets a step on the CPU in float64. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.host;
