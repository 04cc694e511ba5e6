// Finds where one ray meets the tissue. The last channel is 0 if it misses.
#include "scene.glsl"
uniform vec2 point;
out vec4 hit;

void main() {
  vec3 ray = rayThrough(point), normal;
  vec2 span = spanOf(ray, normal);
  float t = span.x;
  hit = vec4(0.0);
  if (span.x < span.y && advance(ray, 1.0, t, span.y)) hit = vec4(eye + t * ray, 1.0);
}
