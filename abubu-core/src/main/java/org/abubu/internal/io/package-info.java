/** File formats, on plain arrays. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.io;
