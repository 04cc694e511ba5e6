// Draws the attractor, darker with the logarithm of its density, under a collage's target and images.
#include "../common/resample.glsl"

uniform sampler2D density;
uniform sampler2D marks; // 0 for none, -1 for a dot inside the target, or 1 + an index into colors
uniform float densest;
uniform vec3 background, colors[8];

vec3 colourAt(ivec2 at) {
  int mark = int(texelFetch(marks, at, 0).r);
  if (mark > 0) return colors[mark - 1];
  float hits = texelFetch(density, at, 0).r;
  if (hits > 0.0) return mix(background, colors[0], 0.4 + 0.6 * log(1.0 + hits) / log(1.0 + densest));
  return mark < 0 ? 0.85 * background : background;
}
