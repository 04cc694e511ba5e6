// Shows a blended frame as it is, or sums of particles by Draves and Reckase's log-density rule.
#include "../common/resample.glsl"

uniform sampler2D canvas;
uniform bool summed;
uniform float drawnPerPixel, brightness, gamma;

vec3 colourAt(ivec2 at) {
  vec4 sum = texelFetch(canvas, at, 0);
  if (!summed || sum.a == 0.0) return sum.rgb;
  // At a brightness of 1, the level reaches 1 where particles are 100 times as dense as if spread evenly.
  float level = brightness * log(1.0 + sum.a / drawnPerPixel) / log(101.0);
  return min(sum.rgb / sum.a * pow(level, 1.0 / gamma), 1.0);
}
