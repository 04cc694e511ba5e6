// The functions that compiled models call where GLSL's own are missing, undefined for some arguments, or too coarse.
#ifndef ABUBU_MODEL
#define ABUBU_MODEL

// x is an offset that sweeps evenly over ±2^-24 from step to step. y is 1, and keeps the optimiser from reordering the sum.
uniform vec2 dither = vec2(0.0, 1.0);
#ifndef DITHER
#define DITHER dither.x
#endif

// y + change. Plain rounding would drop every change below half a unit in y's last place, and a slow variable would stall.
// With the offset, y moves a whole unit in just the share of steps that gives the right mean, and needs no extra storage.
float accumulate(float y, float change) {
  float binade = uintBitsToFloat(floatBitsToUint(y) & 0x7f800000u);
  float move = change + DITHER * binade;
  // Just below a power of two the places are finer, so that a move against the change would be kept.
  return y + (move * sign(change) <= 0.0 ? 0.0 : dither.y) * move;
}

// exp(x) - 1, which keeps its digits near 0.
float expm1(float x) {
  return abs(x) < 0.1 ? x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0)))) : exp(x) - 1.0;
}

// x / (exp(x) - 1), which is 1 at 0.
float bernoulli(float x) {
  return abs(x) < 0.3 ? 1.0 - 0.5 * x + x * x * (1.0 / 12.0 - x * x * (1.0 / 720.0)) : x / (exp(x) - 1.0);
}

float notANumber() { return uintBitsToFloat(0x7fc00000u); }

float infinity() { return uintBitsToFloat(0x7f800000u); }

// As C's pow: a negative base takes whole exponents, and 0^0 is 1.
float power(float base, float exponent) {
  float size = base == 0.0 ? (exponent > 0.0 ? 0.0 : infinity()) : pow(abs(base), exponent);
  float negative = exponent != floor(exponent) ? notANumber() : fract(0.5 * exponent) == 0.0 ? size : -size;
  return exponent == 0.0 ? 1.0 : base < 0.0 ? negative : size;
}

float remainder(float a, float b) { return a - b * trunc(a / b); }

float modulus(float a, float b) {
  float rest = remainder(a, b);
  return rest < 0.0 ? rest + b : rest;
}

// Never overflows, and does not turn NaN into a number.
float tanhOf(float x) {
  float e = expm1(-2.0 * abs(x));
  return (x < 0.0 ? e : -e) / (e + 2.0);
}

float sinhOf(float x) {
  float e = expm1(abs(x));
  return (x < 0.0 ? -0.5 : 0.5) * (e + 1.0 / (1.0 + 1.0 / e));
}

// Drivers give the inverse functions to four or five digits. One Newton step supplies the rest.
float angleOf(float y, float x) {
  float rough = x == 0.0 ? 1.57079633 * sign(y) : y == 0.0 && x < 0.0 ? 3.14159265 : atan(y, x);
  float c = cos(rough), s = sin(rough), correction = (y * c - x * s) / (x * c + y * s);
  return abs(correction) < 0.01 ? rough + correction : rough;
}

float asinOf(float x) { return abs(x) <= 1.0 ? angleOf(x, sqrt((1.0 - x) * (1.0 + x))) : notANumber(); }

float acosOf(float x) { return abs(x) <= 1.0 ? angleOf(sqrt((1.0 - x) * (1.0 + x)), x) : notANumber(); }

// A function of the seed and the step.
uniform uvec2 noiseKey = uvec2(0u);

// The constants are those of Chris Wellons's lowbias32.
uint scramble(uint x) {
  x = (x ^ (x >> 16)) * 0x7feb352du;
  x = (x ^ (x >> 15)) * 0x846ca68bu;
  return x ^ (x >> 16);
}

// Uniform in (0, 1), and the same number as the CPU back end draws.
float draw(int cellIndex, int stream) {
  uint bits = scramble(scramble(uint(cellIndex) ^ noiseKey.x) + noiseKey.y + uint(stream) * 0x9e3779b9u);
  return (float(bits >> 9) + 0.5) * (1.0 / 8388608.0);
}

#endif
