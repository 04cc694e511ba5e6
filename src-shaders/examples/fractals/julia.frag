// z <- z^n + c, with one c for all pixels.
uniform int n;
uniform vec2 c;

#define DEGREE n
#include "escape/escape.glsl"

vec2 map(vec2 z, vec2 pixel) { return cPowWhole(z, n) + c; }
