/** Finds a device and opens an OpenGL context on it, through EGL or GLFW. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.context;
