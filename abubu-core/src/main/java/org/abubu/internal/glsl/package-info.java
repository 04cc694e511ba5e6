/** Turns users' shader text into GLSL 330, and the driver's complaints back into their terms. */
@NullMarked
package org.abubu.internal.glsl;

import org.jspecify.annotations.NullMarked;
