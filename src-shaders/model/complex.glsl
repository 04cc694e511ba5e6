// Complex arithmetic on vec2(re, im). Branches are the principal ones, with arg in (-pi, pi]. A zero counts as +0
// whatever its sign, since drivers do not keep that: on a cut, the value is the limit from above or from the right.
#pragma once

const float COMPLEX_PI = 3.14159265358979;

// The larger of |re| and |im|. Dividing by it first keeps squares from overflowing.
float cScale(vec2 z) { return max(max(abs(z.x), abs(z.y)), 1e-37); }
float cSign(float x) { return x < 0.0 ? -1.0 : 1.0; }
vec2 cTimesI(vec2 z) { return vec2(-z.y, z.x); }

vec2 cMul(vec2 a, vec2 b) { return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }

vec2 cDiv(vec2 a, vec2 b) {
  vec2 unit = b / cScale(b);
  return cMul(a, vec2(unit.x, -unit.y)) / dot(unit, b);
}

vec2 cAbs(vec2 z) { return vec2(cScale(z) * length(z / cScale(z)), 0.0); }

// The built-in atan may have only four digits. The coefficients are those of atanf in Moshier's Cephes.
float cArg(vec2 z) {
  vec2 size = abs(z);
  float low = min(size.x, size.y), high = cScale(z);
  bool far = low > 0.41421356 * high;
  float t = (far ? low - high : low) / (far ? low + high : high), s = t * t;
  float angle = t + t * s * (((0.0805374449538 * s - 0.138776856032) * s + 0.199777106478) * s - 0.333329491539);
  if (far) angle += 0.25 * COMPLEX_PI;
  if (size.y > size.x) angle = 0.5 * COMPLEX_PI - angle;
  if (z.x < 0.0) angle = COMPLEX_PI - angle;
  return z.y < 0.0 ? -angle : angle;
}

vec2 cLog(vec2 z) {
  vec2 unit = z / cScale(z);
  return vec2(log(cScale(z)) + 0.5 * log(dot(unit, unit)), cArg(z));
}

vec2 cExp(vec2 z) { return exp(z.x) * vec2(cos(z.y), sin(z.y)); }

vec2 cSqrt(vec2 z) {
  float large = sqrt(0.5 * cAbs(z).x + 0.5 * abs(z.x));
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

vec2 cSinh(vec2 z) { return cHyperbolic(z.x) * vec2(cos(z.y), sin(z.y)); }
vec2 cCosh(vec2 z) { return cHyperbolic(z.x).yx * vec2(cos(z.y), sin(z.y)); }

// Beyond 20 it is +-1 to all digits, and the squares would overflow.
vec2 cTanh(vec2 z) {
  vec2 h = cHyperbolic(clamp(z.x, -20.0, 20.0));
  float c = cos(z.y);
  return vec2(h.x * h.y, sin(z.y) * c) / (h.x * h.x + c * c);
}

vec2 cSin(vec2 z) { return cSinh(z.yx).yx; }
vec2 cCos(vec2 z) { return cCosh(cTimesI(z)); }
vec2 cTan(vec2 z) { return cTanh(z.yx).yx; }

// log(1 + x), with the digits of a small x.
float cLog1p(float x) {
  float t = x / (2.0 + x), s = t * t;
  return abs(x) < 0.25 ? 2.0 * t * (1.0 + s * (1.0 / 3.0 + s * (0.2 + s / 7.0))) : log(1.0 + x);
}

// Returns (Re asin z, Re acos z, Im asin z), by Kahan's products of sqrt(1 - z) and sqrt(1 + z), in which nothing cancels.
vec3 cArcs(vec2 z) {
  float y = abs(z.y);
  vec2 a = cSqrt(vec2(1.0 - z.x, y)), b = cSqrt(vec2(1.0 + z.x, y));
  float s = a.x * b.y + a.y * b.x;
  float asinhS = s > 1e4 ? log(s) + 0.69314718 : cLog1p(s + s * s / (1.0 + sqrt(1.0 + s * s)));
  return vec3(cArg(vec2(a.x * b.x + a.y * b.y, z.x)), 2.0 * cArg(vec2(b.x, a.x)), cSign(z.y) * asinhS);
}

vec2 cAsin(vec2 z) { return cArcs(z).xz; }
vec2 cAcos(vec2 z) { return cArcs(z).yz * vec2(1.0, -1.0); }
vec2 cAsinh(vec2 z) { return cAsin(z.yx).yx; }
vec2 cAcosh(vec2 z) { return cSign(z.y) * cArcs(z).zy; }

vec2 cAtanh(vec2 z) {
  vec2 u = abs(z), gap = vec2(1.0 - u.x, u.y);
  float re = 0.25 * cLog1p(4.0 * u.x / dot(gap, gap));
  float im = 0.5 * (cArg(vec2(1.0 + u.x, u.y)) + cArg(gap));
  return vec2(cSign(z.x) * re, cSign(z.y) * im);
}

vec2 cAtan(vec2 z) { return cAtanh(z.yx).yx; }
