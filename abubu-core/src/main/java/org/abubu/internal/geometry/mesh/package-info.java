/** Holds a mesh as any format gives it: points, elements and named arrays. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.geometry.mesh;
