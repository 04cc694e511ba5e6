/** What a shader gets beside the stencil include: its conditions on the sides, and the operators that it calls. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.stencil;
