// For each pixel: where its ray first enters the tissue and last leaves it, and how much the glass of the first wall
// and of all the later ones hides.
#include "scene.glsl"
in vec2 cc;
out vec4 hit;

// Glass shows where it is seen edge on.
float glass(vec3 normal, vec3 ray) {
  float edge = 1.0 - abs(dot(normal, ray));
  return 0.05 + 0.45 * edge * edge * edge;
}

void main() {
  vec3 ray = rayThrough(cc), normal;
  vec2 span = spanOf(ray, normal);
  float t = span.x;
  hit = vec4(0.0);
  if (span.x >= span.y || !advance(ray, 1.0, t, span.y)) return;
  hit = vec4(t, span.y, glass(t > span.x ? normalAt(eye + t * ray) : normal, ray), 0.0);
  float side = -1.0;
  for (int wall = 0; wall < 12; wall++) {
    t += 0.2 * coarseness;
    if (t >= span.y || !advance(ray, side, t, span.y)) {
      if (side < 0.0) hit.y = span.y;
      return;
    }
    if (side < 0.0) hit.y = t;
    hit.w += (1.0 - hit.w) * 0.5 * glass(normalAt(eye + t * ray), ray);
    side = -side;
  }
  hit.y = span.y;
}
