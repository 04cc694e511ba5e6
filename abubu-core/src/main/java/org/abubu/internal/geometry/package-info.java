/** Reads the shapes of tissue from files, as voxels. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.geometry;
