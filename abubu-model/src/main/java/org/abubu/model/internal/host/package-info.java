/** The back end that interprets a step on the CPU in float64. */
@NullMarked
package org.abubu.model.internal.host;

import org.jspecify.annotations.NullMarked;
