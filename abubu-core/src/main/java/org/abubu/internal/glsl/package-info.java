/** Turns users' shader text into GLSL 330, and the driver's complaints back into their terms. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.glsl;
