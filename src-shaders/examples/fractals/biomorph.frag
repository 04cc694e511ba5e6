// z <- alpha S(z) + beta z^n + gamma e^z + delta z^z + epsilon z0 + (x0 + i y0), where z0 is the pixel.
#define SQUARE
#include "escape/escape.glsl"

uniform float alpha, beta, gamma, delta, epsilon;
uniform int n;
uniform int S; // 0 for sinh, 1 for sin
uniform vec2 shift;
uniform int terms; // one bit for each of alpha to delta that is not 0, so an unused term takes no time and cannot overflow

vec2 map(vec2 z, vec2 z0) {
  vec2 sum = epsilon * z0 + shift;
  if ((terms & 1) != 0) sum += alpha * (S == 0 ? cSinh(z) : cSin(z));
  if ((terms & 2) != 0) sum += beta * cPowWhole(z, n);
  if ((terms & 4) != 0) sum += gamma * cExp(z);
  if ((terms & 8) != 0) sum += delta * cPow(z, z);
  return sum;
}
