#include <abubu/complex.glsl>
#include "factor.glsl"
out vec4 product;

void main() { product = vec4(cMul(FACTOR, FACTOR), 0.0, 0.0); }
