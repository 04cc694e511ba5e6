/**
 * Shaders, textures and fields on an OpenGL 3.3 context. Start at {@link org.abubu.Gpu}.
 *
 * <p>Later releases may add constants to the library's enums, and default methods to its interfaces. Packages named
 * {@code internal} may change in any release.
 */
@NullMarked
package org.abubu;

import org.jspecify.annotations.NullMarked;
