/** Reads the formats of meshes and surfaces. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.geometry.formats;
