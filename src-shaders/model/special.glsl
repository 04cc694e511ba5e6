// Special functions, for the few compiled models that call them.
#ifndef ABUBU_SPECIAL
#define ABUBU_SPECIAL
#include <abubu/model.glsl>
#include <abubu/bessel.glsl>

// The polynomial is a least-squares fit of erfc(x) exp(x²) / t for x from 0 to 10.4, with a relative error of 5e-8.
float erfcOf(float x) {
  float t = 1.0 / (1.0 + 0.5 * abs(x));
  float high = -0.0339745888 + t * (0.289382628 + t * (-0.497613715 + t * (0.289836309 - t * 0.0601908505)));
  float tail = t * (0.282081959 + t * (0.282461211 + t * (0.242423012 + t * (0.205593984 + t * high)))) * exp(-x * x);
  return x < 0.0 ? 2.0 - tail : tail;
}

float erfOf(float x) {
  float q = x * x;
  return abs(x) < 0.25 ? 1.12837917 * x * (1.0 - q * (1.0 / 3.0 - q * (0.1 - q / 42.0))) : 1.0 - erfcOf(x);
}

// Stirling's series, with small arguments moved up by 4.
float logGammaAbove0(float x) {
  float z = x < 4.0 ? x + 4.0 : x, q = 1.0 / (z * z);
  float series = (z - 0.5) * log(z) - z + 0.91893853 + (1.0 / 12.0 - q * (1.0 / 360.0 - q / 1260.0)) / z;
  return x < 4.0 ? series - log(x * (x + 1.0) * (x + 2.0) * (x + 3.0)) : series;
}

// The logarithm of |Γ(x)|, by Euler's reflection below 0.
float logGamma(float x) {
  float above = logGammaAbove0(x > 0.0 ? x : 1.0 - x);
  return x > 0.0 ? above : 1.14472989 - log(abs(sinOf(3.14159265 * (x - round(x))))) - above;
}

#endif
