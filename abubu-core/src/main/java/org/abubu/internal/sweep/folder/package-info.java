/** Stores a sweep's results in its folder, and reads them back. */
@NullMarked
package org.abubu.internal.sweep.folder;

import org.jspecify.annotations.NullMarked;
