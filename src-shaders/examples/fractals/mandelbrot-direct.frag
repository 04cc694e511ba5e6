// z <- z^2 + c, where c is the pixel.
#define DEGREE 2
#include "escape/escape.glsl"

vec2 map(vec2 z, vec2 c) { return cMul(z, z) + c; }
