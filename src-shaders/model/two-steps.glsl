// What a pass needs to take two steps of a five-point packed model at once: one store and five fetches for each variable,
// where two passes have two and six. It needs ABUBU_QUADS, no mask, and a grid of whole squares of four fragments.
//
// A fragment takes the first step for its own four cells, and for the row and the cell that adjoin them outside its
// square. Its partners hand it the rest. Each sum is that of packed.glsl, so the result is that of two passes to the bit.
#ifndef ABUBU_TWO_STEPS
#define ABUBU_TWO_STEPS
#include <abubu/packed.glsl>

const float PER_AREA = 1.0 / (GRID_DX * GRID_DX);

uniform float secondDither;
float presentDither;
#define DITHER presentDither

// A variable in a fragment's own cells, and outside its square: in the next two rows, the next two cells, and diagonally.
struct PackedPatch { vec4 own, row, farRow; float cell, farCell, corner; };

PackedPatch packedPatch(sampler2D t) {
  vec2 at = ABUBU_AT, outward = (1.0 - 2.0 * vec2(ABUBU_FIRST)) * (1.0 / vec2(GRID_SIZE.xy));
  vec4 x = texture(t, vec2(at.x + outward.x, at.y)), xy = texture(t, at + outward);
  vec4 row = texture(t, vec2(at.x, at.y + outward.y)), farRow = texture(t, vec2(at.x, at.y + 2.0 * outward.y));
  vec3 cells = ABUBU_FIRST.x ? vec3(x.wz, xy.w) : vec3(x.xy, xy.x);
  return PackedPatch(texture(t, at), row, farRow, cells.x, cells.y, cells.z);
}

// The values that lie outside the square, or their ghosts where that is beyond a wall.
float outerCell(float value, vec4 own) {
  bool wall = PACKED_EDGE_X != 1 && (gl_FragCoord.x < 1.0 || gl_FragCoord.x > float(GRID_SIZE.x - 1));
  float inner = ABUBU_FIRST.x ? own.x : own.w;
  return wall ? (PACKED_EDGE_X == 0 ? inner : -inner) : value;
}

vec4 outerRow(vec4 value, vec4 own) {
  bool wall = PACKED_EDGE_Y != 1 && (gl_FragCoord.y < 1.0 || gl_FragCoord.y > float(GRID_SIZE.y - 1));
  return wall ? (PACKED_EDGE_Y == 0 ? own : -own) : value;
}

vec4 partnerRow(vec4 own) {
  vec4 above = dFdy(ABUBU_FIRST.y ? vec4(0.0) : own), below = -dFdy(ABUBU_FIRST.y ? own : vec4(0.0));
  return ABUBU_FIRST.y ? above : below;
}

vec4 laplacianBetween(vec4 own, float cell, vec4 oneRow, vec4 otherRow) {
  vec4 outer = vec4(outerCell(cell, own));
  vec4 east = vec4(own.yzw, abubu_alongX(own, outer, 1).x), west = vec4(abubu_alongX(own, outer, -1).w, own.xyz);
  return fivePoints(own, east, west, oneRow, otherRow) * PER_AREA;
}

vec4 ownLaplacian(PackedPatch p) { return laplacianBetween(p.own, p.cell, outerRow(p.row, p.own), partnerRow(p.own)); }

vec4 rowLaplacian(PackedPatch p) { return laplacianBetween(p.row, p.corner, p.farRow, p.own); }

vec4 cellLaplacian(PackedPatch p) {
  vec4 cell = vec4(p.cell), inner = vec4(ABUBU_FIRST.x ? p.own.x : p.own.w);
  return fivePoints(cell, vec4(p.farCell), inner, outerRow(vec4(p.corner), cell), partnerRow(cell)) * PER_AREA;
}

#endif
