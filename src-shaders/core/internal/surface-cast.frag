// For each pixel: the place whose value it shows, and its light, as 1 + 1024 highlight + share, both of 1023; or 0.
#include "scene.glsl"
bool source_inside(ivec3 cell);
in vec2 cc;
out vec4 hit;

// Less light reaches into hollows.
float openness(vec3 p, vec3 normal) {
  float open = 0.0;
  for (int i = 1; i <= 3; i++) {
    float height = coarseness * float(3 * i + 1);
    open += clamp(clearance(p + height * normal) / (height - 1.5 * coarseness), 0.0, 1.0);
  }
  return mix(0.6, 1.0, open / 3.0);
}

// The smooth surface may lie a little outside the voxels.
vec3 nearestTissue(vec3 p) {
  int reach = source_inside(ivec3(floor(p))) ? 0 : int(min(coarseness + 1.0, 6.0)), side = 2 * reach + 1;
  float stride = max(1.0, (coarseness + 1.0) / 6.0), least = 1e30;
  vec3 best = p;
  for (int i = 0; i < side * side * side; i++) {
    vec3 cell = floor(p + stride * vec3(ivec3(i % side, i / side % side, i / (side * side)) - reach));
    vec3 within = clamp(p, cell, cell + 1.0);
    if (distance(p, within) < least && source_inside(ivec3(cell))) {
      least = distance(p, within);
      best = within;
    }
  }
  return best;
}

void main() {
  vec3 ray = rayThrough(cc), normal;
  vec2 span = spanOf(ray, normal);
  float t = span.x, open = 1.0;
  hit = vec4(0.0);
  if (span.x >= span.y || !advance(ray, 1.0, t, span.y)) return;
  vec3 p = eye + t * ray;
  // A cut is flat. So is a wall of the box, unless the rounded surface only grazes it.
  bool onWall = any(lessThan(min(p, box - p), vec3(0.01)));
  if (t > span.x || (onWall && clearance(p) > -coarseness)) {
    normal = normalAt(p);
    open = openness(p, normal);
    vec3 deeper = p - 0.7 * coarseness * normal; // There the voxels' steps do not show in the values.
    if (clearance(deeper) < 0.0) p = deeper;
  }
  vec2 lit = floor(1023.0 * open * light(normal, ray));
  hit = vec4(nearestTissue(p), 1.0 + 1024.0 * lit.y + lit.x);
}
