// The functions that compiled models call where GLSL's own are missing, undefined for some arguments, or too coarse.
#ifndef ABUBU_MODEL
#define ABUBU_MODEL
#include <abubu/elementary.glsl>

// x is an offset that sweeps evenly over ±2^-24 from step to step. y is 1, and keeps the optimiser from reordering the sum.
uniform vec2 dither = vec2(0.0, 1.0);
#ifndef DITHER
#define DITHER dither.x
#endif

// The power of two at or below |x|.
float binadeOf(float x) { return uintBitsToFloat(floatBitsToUint(x) & 0x7f800000u); }

// y + change. Plain rounding would drop every change below half a unit in y's last place, and a slow variable would stall.
// With the offset, y moves a whole unit in just the share of steps that gives the right mean, and needs no extra storage.
float accumulate(float y, float change) {
  float move = change + DITHER * binadeOf(y);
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

// a / b, for floor and its like. Cards multiply by a rounded reciprocal, so that 41 / 41 is just under 1. Multiplying back
// shows whether the quotient is whole, or else on which side of the nearest whole number it lies.
float quotient(float a, float b) {
  float rough = a / b, whole = round(rough);
  whole += round((a - whole * b) / b);
  float back = whole * b, least = max(abs(rough - whole), binadeOf(whole) * (1.0 / 8388608.0));
  least = least < 1.0 ? least : 0.5;
  float exact = back == a ? whole : (back < a) == (b > 0.0) ? whole + least : whole - least;
  return abs(rough) > 0.5 && abs(rough) < 8388608.0 ? exact : rough;
}

// Comparing keeps a whole quotient's remainder at 0 where the driver fuses the product with the difference.
float remainder(float a, float b) {
  float whole = trunc(quotient(a, b));
  return whole == 0.0 ? a : whole * b == a ? 0.0 : a - whole * b;
}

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

float logOf(float x) { return abubu_log(x); }

float sinOf(float x) { return abubu_sin(x); }

float tanOf(float x) { return abubu_sin(x) / cos(x); }

float angleOf(float y, float x) { return abubu_angle(vec2(x, y)); }

float asinOf(float x) { return abs(x) <= 1.0 ? angleOf(x, sqrt((1.0 - x) * (1.0 + x))) : notANumber(); }

float acosOf(float x) { return abs(x) <= 1.0 ? angleOf(sqrt((1.0 - x) * (1.0 + x)), x) : notANumber(); }

// A function of the seed and the step.
uniform uvec2 noiseKey = uvec2(0u);

#include <abubu/internal/draws.glsl>

// Uniform in (0, 1), and the same number as the CPU back end draws.
float draw(int cellIndex, int stream) { return abubu_draw(noiseKey, cellIndex, stream); }

#endif
