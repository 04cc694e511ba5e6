// Evaluates FORMULA at each pair of arguments.
#include <abubu/complex.glsl>
uniform sampler2D pairs;
out vec2 value;

void main() {
  vec2 z = texelFetch(pairs, ivec2(gl_FragCoord.xy), 0).xy;
  float a = z.x, b = z.y;
  value = vec2(FORMULA);
}
