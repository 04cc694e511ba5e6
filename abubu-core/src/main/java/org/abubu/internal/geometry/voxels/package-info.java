/** Turns meshes into voxels, with their tags and fibres. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.geometry.voxels;
