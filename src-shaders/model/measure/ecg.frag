// A cell's share of -∫ ∇V · ∇(1/r) for four electrodes: the terms of the faces on its upper side along each axis.
#include <abubu/stencil.glsl>

float source(ivec3 cell);
bool source_inside(ivec3 cell);

#if UNLIKE
float conductivity(ivec3 cell);

// A face between unlike cells counts by the harmonic mean, so the edge of an insulating scar is no source.
float weight(ivec3 a, ivec3 b) { return 2.0 * conductivity(a) * conductivity(b) / max(conductivity(a) + conductivity(b), 1e-30); }
#else
float weight(ivec3 a, ivec3 b) { return 1.0; }
#endif

uniform vec4 ex, ey, ez; // the electrodes' coordinates, in cells
out vec4 share;

// An electrode in the tissue counts as half a cell away from the nearest centre.
vec4 distances(vec3 p) { return sqrt(max((ex - p.x) * (ex - p.x) + (ey - p.y) * (ey - p.y) + (ez - p.z) * (ez - p.z), 0.25)); }

vec4 face(ivec3 at, ivec3 axis) {
  vec3 p = vec3(at), e = vec3(axis);
  vec4 near = distances(p), far = distances(p + e);
  // 1/near - 1/far, in a form that keeps its digits at a distant electrode.
  vec4 squares = 2.0 * (dot(p, e) - (ex * e.x + ey * e.y + ez * e.z)) + 1.0;
  return source_inside(at + axis) ? weight(at, at + axis) * (source(at + axis) - source(at)) * squares / (near * far * (near + far)) : vec4(0.0);
}

void main() {
  ivec3 at = cell();
  share = face(at, ivec3(1, 0, 0));
  if (GRID_DIMENSIONS > 1) share += face(at, ivec3(0, 1, 0));
  if (GRID_DIMENSIONS > 2) share += face(at, ivec3(0, 0, 1));
  if (!source_inside(at)) share = vec4(0.0);
}
