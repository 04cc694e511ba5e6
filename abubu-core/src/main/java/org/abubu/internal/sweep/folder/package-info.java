/** Stores a sweep's results in its folder, and reads them back. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.sweep.folder;
