/** Thin, checked wrappers of OpenGL objects. Callers enter the context first. */
@NullMarked
package org.abubu.internal.gl;

import org.jspecify.annotations.NullMarked;
