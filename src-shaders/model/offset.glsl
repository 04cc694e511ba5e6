// Reads a cell up to two away along an axis or, on a sheet, across a corner. An offset wraps round a periodic edge. Where there is
// no cell it ends at the mirror image in the wall, which for a face is the cell itself. The host's Neighbours does the same.
#ifndef ABUBU_OFFSET
#define ABUBU_OFFSET
#include <abubu/stencil.glsl>

// The part of an offset that stays in the box.
ivec3 stoppedAtEdges(ivec3 offset) {
  ivec3 wraps = ivec3(abubu_periodic);
  return wraps * offset + (1 - wraps) * (clamp(cell() + offset, ivec3(0), GRID_SIZE - 1) - cell());
}

// The offset of the cell that stands at an offset along one axis.
ivec3 reachFace(ivec3 offset) {
  ivec3 kept = stoppedAtEdges(offset);
  return inside() && inside(kept) ? kept : ivec3(0);
}

// The same beyond a corner. Nothing passes between two cells that touch only there.
ivec3 reachCorner(ivec3 offset) {
  ivec3 kept = stoppedAtEdges(offset);
  ivec3 sideX = ivec3(kept.x, 0, 0), sideY = ivec3(0, kept.y, 0);
  bool hasX = inside(sideX), hasY = inside(sideY);
  ivec3 mirrored = hasX == hasY ? ivec3(0) : hasX ? sideX : sideY;
  return !inside() ? ivec3(0) : inside(kept) && (hasX || hasY) ? kept : mirrored;
}

// The indices of the cell at an offset that reachFace or reachCorner gave.
vec3 indicesAt(ivec3 reached) {
  ivec3 far = cell() + reached;
  return vec3(far + GRID_SIZE * (ivec3(lessThan(far, ivec3(0))) - ivec3(greaterThanEqual(far, GRID_SIZE))));
}

#endif
