/** File formats, on plain arrays. */
@NullMarked
package org.abubu.internal.io;

import org.jspecify.annotations.NullMarked;
