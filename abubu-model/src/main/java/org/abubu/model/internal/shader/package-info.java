/** Lays variables out in textures, and writes the passes of a step as GLSL. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.shader;
