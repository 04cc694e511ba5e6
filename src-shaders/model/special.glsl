// Special functions, for the few compiled models that call them.
#ifndef ABUBU_SPECIAL
#define ABUBU_SPECIAL
#include <abubu/model.glsl>

// Abramowitz and Stegun 7.1.26, good to 1.5e-7.
float erfcOf(float x) {
  float t = 1.0 / (1.0 + 0.3275911 * abs(x));
  float tail = t * (0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
  return x < 0.0 ? 2.0 - tail * exp(-x * x) : tail * exp(-x * x);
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
  return x > 0.0 ? above : 1.14472989 - log(abs(sin(3.14159265 * (x - round(x))))) - above;
}

// Bessel's integrals by the midpoint rule, which converges geometrically on periodic integrands.
float bessel(float order, float x, bool modified) {
  float n = trunc(order), needed = 24.0 + abs(x) + abs(n), sum = 0.0;
  int points = needed < 2000.0 ? int(needed) : 0;
  for (int i = 0; i < points; i++) {
    float angle = 3.14159265 * (float(i) + 0.5) / float(points);
    sum += modified ? exp(x * cos(angle)) * cos(n * angle) : cos(n * angle - x * sin(angle));
  }
  // Drivers cut long loops short. Past the limit, a function is under 1e-14 if its argument is well below its order.
  bool vanishes = abs(x) < (modified ? 0.5 : 0.9) * abs(n);
  return points > 0 ? sum / float(points) : vanishes ? 0.0 : notANumber();
}

#endif
