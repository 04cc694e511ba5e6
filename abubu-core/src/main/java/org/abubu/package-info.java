/** Shaders, textures and fields on an OpenGL 3.3 context. Start at {@link org.abubu.Gpu}. */
@NullMarked
package org.abubu;

import org.jspecify.annotations.NullMarked;
