// Draws a segment as a round tube. There is no depth buffer: 16 bits of nearness and 8 of shade share one float, and
// blending keeps the greatest.
#include "scene.glsl"
uniform float thickness;
flat in vec3 start, finish;
in vec3 place;
out float strand;

void main() {
  vec3 ray = normalize(place - eye);
  vec3 from = start - place - dot(start - place, ray) * ray, along = finish - start - dot(finish - start, ray) * ray;
  float share = clamp(-dot(from, along) / max(dot(along, along), 1e-9), 0.0, 1.0);
  float miss = length(from + share * along) / thickness;
  vec3 nearest = mix(start, finish, share);
  bool cutAway = false;
  for (int i = 0; i < 4; i++) cutAway = cutAway || dot(cuts[i].xyz, nearest) > cuts[i].w;
  if (miss >= 1.0 || cutAway) discard;
  // The tube is a union of balls. Each round takes the one nearest to the last hit, which the ray enters sooner.
  vec3 axis = finish - start;
  float facing, t;
  for (int i = 0; i < 5; i++) {
    vec3 offset = nearest - place - dot(nearest - place, ray) * ray;
    facing = sqrt(max(1.0 - dot(offset, offset) / (thickness * thickness), 0.0));
    t = dot(nearest - eye, ray) - thickness * facing;
    nearest = start + axis * clamp(dot(eye + t * ray - start, axis) / max(dot(axis, axis), 1e-9), 0.0, 1.0);
  }
  strand = 256.0 * floor(65535.0 * (1.0 - t / farthest)) + floor(255.0 * facing);
}
