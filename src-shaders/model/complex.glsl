// Complex arithmetic on vec2(re, im). Branches are the principal ones, with arg in (-pi, pi]. A zero counts as +0
// whatever its sign, since drivers do not keep that: on a cut, the value is the limit from above or from the right.
#pragma once
#include <abubu/elementary.glsl>

const float COMPLEX_PI = 3.14159265358979;

// The larger of |re| and |im|, and never 0.
float cScale(vec2 z) { return max(max(abs(z.x), abs(z.y)), 1e-37); }
float cSign(float x) { return x < 0.0 ? -1.0 : 1.0; }
vec2 cTimesI(vec2 z) { return vec2(-z.y, z.x); }

vec2 cMul(vec2 a, vec2 b) { return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }

// Smith's method, which squares nothing. The reciprocal of a divisor near the largest float would be flushed to 0.
vec2 cDiv(vec2 a, vec2 b) {
  vec4 both = abs(b.y) > abs(b.x) ? vec4(cTimesI(a), cTimesI(b)) : vec4(a, b);
  both *= max(cScale(a), cScale(b)) > 1e37 ? 0.0625 : 1.0;
  float slope = both.w / both.z;
  return (both.xy - slope * cTimesI(both.xy)) / (both.z + slope * both.w);
}

vec2 cAbs(vec2 z) {
  float slope = abubu_slope(z);
  return vec2(max(abs(z.x), abs(z.y)) * sqrt(1.0 + slope * slope), 0.0);
}

float cArg(vec2 z) { return abubu_angle(z); }

vec2 cLog(vec2 z) {
  float slope = abubu_slope(z);
  return vec2(abubu_log(max(abs(z.x), abs(z.y))) + 0.5 * abubu_log1p(slope * slope), cArg(z));
}

vec2 cExp(vec2 z) { return exp(z.x) * abubu_turn(z.y); }

vec2 cSqrt(vec2 z) {
  float large = 2.0 * sqrt(cAbs(0.125 * z).x + 0.125 * abs(z.x));
  float small = 0.5 * abs(z.y) / max(large, 1e-37);
  return z.x < 0.0 ? vec2(small, cSign(z.y) * large) : vec2(large, cSign(z.y) * small);
}

// exp(w log z), but 0^0 = 1, 0^w = 0 for Re w > 0, and any other power of 0 is infinite.
vec2 cPow(vec2 z, vec2 w) {
  vec2 ofZero = vec2(w == vec2(0.0) ? 1.0 : w.x > 0.0 ? 0.0 : uintBitsToFloat(0x7f800000u), 0.0);
  return z == vec2(0.0) ? ofZero : cExp(cMul(w, cLog(z)));
}

// z^n by multiplying, for |n| < 128. With a constant n, the compiler keeps only the products that are needed.
vec2 cPowWhole(vec2 z, int n) {
  vec2 result = vec2(1.0, 0.0), square = n < 0 ? cDiv(result, z) : z;
  int bits = abs(n);
#define COMPLEX_BIT(bit) if ((bits & bit) != 0) result = cMul(result, square); square = cMul(square, square);
  COMPLEX_BIT(1) COMPLEX_BIT(2) COMPLEX_BIT(4) COMPLEX_BIT(8) COMPLEX_BIT(16) COMPLEX_BIT(32) COMPLEX_BIT(64)
  return result;
}

// As cPow, but a whole exponent multiplies. It suits an exponent that is the same in every pixel.
vec2 cPowUniform(vec2 z, vec2 w) {
  if (w.y == 0.0 && w.x == floor(w.x) && abs(w.x) < 128.0) return cPowWhole(z, int(w.x));
  return cPow(z, w);
}

// Returns (sinh x, cosh x). The difference of exponentials loses the digits of a small x.
vec2 cHyperbolic(float x) {
  float up = 0.5 * exp(abs(x)), down = 0.25 / up, s = x * x;
  float series = x + x * s * (1.0 / 6.0 + s * (1.0 / 120.0 + s / 5040.0));
  return vec2(abs(x) < 0.5 ? series : cSign(x) * (up - down), up + down);
}

vec2 cSinh(vec2 z) { return cHyperbolic(z.x) * abubu_turn(z.y); }
vec2 cCosh(vec2 z) { return cHyperbolic(z.x).yx * abubu_turn(z.y); }

// Beyond 20 it is +-1 to all digits, and the squares would overflow.
vec2 cTanh(vec2 z) {
  vec2 h = cHyperbolic(clamp(z.x, -20.0, 20.0));
  float c = cos(z.y);
  return vec2(h.x * h.y, abubu_sin(z.y) * c) / (h.x * h.x + c * c);
}

vec2 cSin(vec2 z) { return cSinh(z.yx).yx; }
vec2 cCos(vec2 z) { return cCosh(cTimesI(z)); }
vec2 cTan(vec2 z) { return cTanh(z.yx).yx; }

// Returns (Re asin z, Re acos z, Im asin z), by Kahan's products of sqrt(1 - z) and sqrt(1 + z), in which nothing cancels.
vec3 cArcs(vec2 z) {
  float y = abs(z.y);
  vec2 a = cSqrt(vec2(1.0 - z.x, y)), b = cSqrt(vec2(1.0 + z.x, y));
  float s = a.x * b.y + a.y * b.x;
  float asinhS = s > 1e4 ? log(s) + 0.69314718 : abubu_log1p(s + s * s / (1.0 + sqrt(1.0 + s * s)));
  return vec3(cArg(vec2(a.x * b.x + a.y * b.y, z.x)), 2.0 * cArg(vec2(b.x, a.x)), cSign(z.y) * asinhS);
}

vec2 cAsin(vec2 z) { return cArcs(z).xz; }
vec2 cAcos(vec2 z) { return cArcs(z).yz * vec2(1.0, -1.0); }
vec2 cAsinh(vec2 z) { return cAsin(z.yx).yx; }
vec2 cAcosh(vec2 z) { return cSign(z.y) * cArcs(z).zy; }

vec2 cAtanh(vec2 z) {
  vec2 u = abs(z), gap = vec2(1.0 - u.x, u.y);
  float apart = cAbs(gap).x; // Its square may be out of range, so a complex quotient stands in for it.
  float re = apart < 1e-4 ? 0.5 * log(cAbs(vec2(1.0 + u.x, u.y)).x / apart)
      : 0.25 * abubu_log1p(4.0 * cAbs(cDiv(vec2(u.x / apart, 0.0), gap)).x);
  float im = 0.5 * (cArg(vec2(1.0 + u.x, u.y)) + cArg(gap));
  return vec2(cSign(z.x) * re, cSign(z.y) * im);
}

vec2 cAtan(vec2 z) { return cAtanh(z.yx).yx; }
