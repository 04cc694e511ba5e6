/** Thin, checked wrappers of OpenGL objects. Callers enter the context first. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.gl;
