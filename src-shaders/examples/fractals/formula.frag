// z <- f(z, c). The macro FORMULA comes from ComplexMap.glsl().
#include "escape/escape.glsl"

uniform vec2 juliaC;
uniform int mode; // 0 for a Julia set; 1 makes c the pixel

// Constants, so that z^p with a whole p compiles to a few products.
const float p = VALUE_P, q = VALUE_Q, r = VALUE_R;

vec2 map(vec2 z, vec2 pixel) {
  vec2 c = mode == 0 ? juliaC : pixel;
  return FORMULA;
}
