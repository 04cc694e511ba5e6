/** Finds a device and opens an OpenGL context on it, through EGL or GLFW. */
@NullMarked
package org.abubu.internal.context;

import org.jspecify.annotations.NullMarked;
