// Copies a tile's results into the whole image. A sample that has not escaped counts as inside.
#include "escape-shades.glsl"

uniform sampler2D state;
uniform ivec2 corner;
uniform float done, radius;
uniform int coloring;

out float count, mu, kind, shade;

void main() {
  vec4 end = texelFetch(state, ivec2(gl_FragCoord.xy) - corner, 0);
  bool inside = end.a > 0.0;
  float k = end.z, paper = k - log(end.x) / log(radius);
  count = inside ? done : k;
  mu = inside ? uintBitsToFloat(0x7fc00000u) : paper;
  kind = inside ? 0.0 : -end.a;
  shade = inside ? INSIDE : coloring == CONTINUOUS ? k + end.y : coloring == PAPER ? paper : coloring == BANDS ? k : -end.a;
}
