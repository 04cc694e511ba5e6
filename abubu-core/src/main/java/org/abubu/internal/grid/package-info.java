/** The data behind a {@code Grid}, and the forms in which shaders and people read it. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.grid;
