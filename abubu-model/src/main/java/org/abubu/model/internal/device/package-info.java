/** The back end that runs generated fragment shaders in float32. */
@NullMarked
package org.abubu.model.internal.device;

import org.jspecify.annotations.NullMarked;
