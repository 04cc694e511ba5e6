// The Laplacian of one variable stored four cells a texel, side by side along x: a quarter of the fetches for each cell.
// It follows stencil.glsl term by term. The targets lie on a grid of texels with the cells' boundaries, so that fetches wrap
// alike. Lanes past the last cell of a row hold anything, and no cell reads them.
//
// Define PACKED_WIDTH (in cells), PACKED_POINTS (3, 5 or 9), PACKED_MASKED (0 or 1), and PACKED_EDGE_X and PACKED_EDGE_Y
// (0 for no flux, 1 for periodic, 2 for fixed).
#ifndef ABUBU_PACKED
#define ABUBU_PACKED
#include <abubu/stencil.glsl>

const int PACKED_LAST = (PACKED_WIDTH - 1) % 4;

vec4 packedWest(vec4 left, vec4 own) {
  float beyond = PACKED_EDGE_X == 0 ? own.x : PACKED_EDGE_X == 1 ? left[PACKED_LAST] : -own.x;
  return vec4(gl_FragCoord.x < 1.0 ? beyond : left.w, own.xyz);
}

vec4 packedEast(vec4 own, vec4 right) {
  vec4 east = vec4(own.yzw, right.x);
  float beyond = PACKED_EDGE_X == 0 ? own[PACKED_LAST] : PACKED_EDGE_X == 1 ? right.x : -own[PACKED_LAST];
  east[PACKED_LAST] = gl_FragCoord.x > float(GRID_SIZE.x - 1) ? beyond : east[PACKED_LAST];
  return east;
}

#if PACKED_MASKED
uniform usampler2D packedMask; // In each lane, bit 3 (y + 1) + (x + 1) tells whether the cell at offset (x, y) is inside.

uvec4 packedHas(int x, int y) { return (texture(packedMask, ABUBU_AT) >> uint(3 * y + x + 4)) & 1u; }

vec4 packedSide(vec4 side, int x, int y, vec4 own) { return mix(own, side, bvec4(packedHas(x, y))); }

vec4 packedCorner(vec4 corner, int x, int y, vec4 sideX, vec4 sideY, vec4 own) {
  uvec4 hasX = packedHas(x, 0), hasY = packedHas(0, y);
  vec4 mirrored = mix(mix(sideY, sideX, bvec4(hasX)), own, equal(hasX, hasY));
  return mix(mirrored, corner, bvec4(packedHas(x, y) & (hasX | hasY)));
}
#else
vec4 packedSide(vec4 side, int x, int y, vec4 own) { return side; }

vec4 packedCorner(vec4 corner, int x, int y, vec4 sideX, vec4 sideY, vec4 own) { return corner; }
#endif

uniform uint noBits = 0u;

// As a store and a fetch would, this keeps the optimiser from merging what makes a value with what uses it.
vec4 stored(vec4 value) { return uintBitsToFloat(floatBitsToUint(value) ^ noBits); }

// The driver may not regroup this sum, so it has the same bits whichever way its terms came, as in two-steps.glsl.
vec4 fivePoints(vec4 own, vec4 east, vec4 west, vec4 north, vec4 south) {
  return (stored(east + west) + stored(north + south)) - 4.0 * own;
}

vec4 packedLaplacian(sampler2D t_) {
  vec4 own = here(t_);
  vec4 east = packedSide(packedEast(own, ABUBU_TEXEL(1, 0)), 1, 0, own);
  vec4 west = packedSide(packedWest(ABUBU_TEXEL(-1, 0), own), -1, 0, own);
#if PACKED_POINTS == 3
  vec4 sum = (east + west) - 2.0 * own;
#else
  float up = PACKED_EDGE_Y == 2 && gl_FragCoord.y > float(GRID_SIZE.y - 1) ? -1.0 : 1.0;
  float down = PACKED_EDGE_Y == 2 && gl_FragCoord.y < 1.0 ? -1.0 : 1.0;
  vec4 above = up * ABUBU_TEXEL(0, 1), below = down * ABUBU_TEXEL(0, -1);
  vec4 north = packedSide(above, 0, 1, own), south = packedSide(below, 0, -1, own);
#endif
#if PACKED_POINTS == 5
  vec4 sum = fivePoints(own, east, west, north, south);
#elif PACKED_POINTS == 9
  vec4 sum = ((east + west) + (north + south)) - 4.0 * own;
  vec4 upper = packedCorner(packedEast(above, up * ABUBU_TEXEL(1, 1)), 1, 1, east, north, own)
      + packedCorner(packedWest(up * ABUBU_TEXEL(-1, 1), above), -1, 1, west, north, own);
  vec4 lower = packedCorner(packedEast(below, down * ABUBU_TEXEL(1, -1)), 1, -1, east, south, own)
      + packedCorner(packedWest(down * ABUBU_TEXEL(-1, -1), below), -1, -1, west, south, own);
  sum = (2.0 / 3.0) * sum + (1.0 / 6.0) * ((upper + lower) - 4.0 * own);
#endif
  return packedSide(sum * (1.0 / (GRID_DX * GRID_DX)), 0, 0, vec4(0.0));
}

#endif
