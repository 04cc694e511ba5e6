/** The back end that runs generated fragment shaders in float32. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.device;
