// One particle: it starts anywhere in [-1, 1]^2, takes 25 random steps, and is drawn where it ends.
#include "../particles/random.glsl"
#include "flame-equations.glsl"
#include "../particles/point.glsl"

const int STEPS = 25;

uniform vec4 p; // the equations' probabilities, which need not sum to 1
uniform vec4 red, green, blue;
uniform float inversion;
uniform int color_iterations;
flat out vec3 tint;

void main() {
  uint stream = streamOf(uint(gl_VertexID));
  vec2 at;
  at.x = 2.0 * nextRandom(stream) - 1.0;
  at.y = 2.0 * nextRandom(stream) - 1.0;
  vec3 ends = vec3(p.x, p.x + p.y, p.x + p.y + p.z) / (p.x + p.y + p.z + p.w);
  vec4 drawn = vec4(0.0);
  for (int i = 0; i < STEPS; i++) {
    vec3 beyond = step(ends, vec3(nextRandom(stream)));
    vec4 pick = vec4(1.0, beyond) - vec4(beyond, 0.0);
    at = equation(pick, at);
    // Inversion in the circle through the corners of [-1, 1]^2 brings back a particle that is outside it.
    if (nextRandom(stream) < inversion && dot(at, at) > 2.0) at *= 2.0 / dot(at, at);
    if (i >= STEPS - color_iterations) drawn += pick;
  }
  tint = vec3(dot(drawn, red), dot(drawn, green), dot(drawn, blue)) / float(color_iterations);
  drawPoint(at);
}
