/** The scopes of an OpenGL context, and the textures and other resources that they own. */
@NullMarked
package org.abubu.internal.resource;

import org.jspecify.annotations.NullMarked;
