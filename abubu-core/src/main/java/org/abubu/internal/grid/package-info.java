/** The data behind a {@code Grid}, and the forms in which shaders and people read it. */
@NullMarked
package org.abubu.internal.grid;

import org.jspecify.annotations.NullMarked;
