// The attractor in ink that darkens with the logarithm of its density, under a collage's target and images.
#include "cover.glsl"

uniform sampler2D density;
uniform sampler2D marks; // 0 for none, -1 for a dot inside the target, or 1 + an index into inks
uniform float densest;
uniform vec3 paper, inks[8];

vec3 colourAt(ivec2 at) {
  int mark = int(texelFetch(marks, at, 0).r);
  if (mark > 0) return inks[mark - 1];
  float hits = texelFetch(density, at, 0).r;
  if (hits > 0.0) return mix(paper, inks[0], 0.4 + 0.6 * log(1.0 + hits) / log(1.0 + densest));
  return mark < 0 ? 0.85 * paper : paper;
}
