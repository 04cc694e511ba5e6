/** Lays variables out in textures, and writes the passes of a step as GLSL. */
@NullMarked
package org.abubu.model.internal.shader;

import org.jspecify.annotations.NullMarked;
