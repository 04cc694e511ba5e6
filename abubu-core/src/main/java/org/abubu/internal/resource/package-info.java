/** The scopes of an OpenGL context, and the textures and other resources that they own. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.resource;
