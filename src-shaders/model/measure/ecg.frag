// A cell's share of -∫ D ∇V · ∇(1/r) for four electrodes: the terms of the pairs of cells of which it is the first.
// The pairs are in the order of PairWeights.java. In EVEN tissue only the faces count, each by 1.
#include <abubu/stencil.glsl>

float source(ivec3 cell);
bool source_inside(ivec3 cell);

uniform sampler2D weights0, weights1, weights2;
uniform vec4 ex, ey, ez; // the electrodes' coordinates, in cells
out vec4 share;

// An electrode in the tissue counts as half a cell away from the nearest centre.
vec4 distances(vec3 p) { return sqrt(max((ex - p.x) * (ex - p.x) + (ey - p.y) * (ey - p.y) + (ez - p.z) * (ez - p.z), 0.25)); }

vec4 pair(int x, int y, int z) {
  ivec3 at = cell(), other = at + ivec3(x, y, z);
  vec3 p = vec3(at), e = vec3(x, y, z);
  vec4 near = distances(p), far = distances(p + e);
  // 1/near - 1/far, in a form that keeps its digits at a distant electrode.
  vec4 squares = 2.0 * (dot(p, e) - (ex * e.x + ey * e.y + ez * e.z)) + dot(e, e);
  return source_inside(other) ? (source(other) - source(at)) * squares / (near * far * (near + far)) : vec4(0.0);
}

void main() {
#if EVEN
  share = pair(1, 0, 0);
  if (GRID_DIMENSIONS > 1) share += pair(0, 1, 0);
  if (GRID_DIMENSIONS > 2) share += pair(0, 0, 1);
#else
  vec4 w = here(weights0);
  share = w.x * pair(1, 0, 0);
#if ABUBU_DIMENSIONS > 1
  share += w.y * pair(0, 1, 0) + w.z * pair(1, 1, 0) + w.w * pair(-1, 1, 0);
#endif
#if ABUBU_DIMENSIONS > 2
  w = here(weights1);
  share += w.x * pair(0, 0, 1) + w.y * pair(1, 0, 1) + w.z * pair(-1, 0, 1) + w.w * pair(0, 1, 1);
  share += here(weights2).x * pair(0, -1, 1);
#endif
#endif
  if (!source_inside(cell())) share = vec4(0.0);
}
