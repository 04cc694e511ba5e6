/** Reads the shapes of tissue from files, as voxels. */
@NullMarked
package org.abubu.internal.geometry;

import org.jspecify.annotations.NullMarked;
