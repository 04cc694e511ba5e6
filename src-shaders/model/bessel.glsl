// Bessel's J and I of whole order, by their contour integrals through a saddle point (Watson 1944, chapters 6 and 8).
// Nothing cancels there, so small values keep their digits, and no size of order or argument takes over 96 points.
// Bessel.java is the same in float64.
#pragma once
#include <abubu/model.glsl>

// Integrands are dropped where they are below exp(-17).
const float BESSEL_DEPTH = 17.0;

// The mean of exp(peak (cos a - 1)) cos(x sin a - n a) over half a turn, by the midpoint rule.
float besselCircle(float peak, float x, float n, int points) {
  float last = 2.0 * peak < BESSEL_DEPTH ? 3.14159265 : 2.0 * asinOf(sqrt(0.5 * BESSEL_DEPTH / peak)), sum = 0.0;
  for (int i = 0; i < points; i++) {
    float angle = last * (float(i) + 0.5) / float(points), chord = 2.0 * sinOf(0.5 * angle);
    sum += exp(-0.5 * peak * chord * chord) * cos(x * sinOf(angle) - n * angle);
  }
  return sum * last / (3.14159265 * float(points));
}

vec2 besselTimes(vec2 a, vec2 b) { return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }

// The integral of exp(bend (cosh u - 1) + n (sinh u - u)) along a ray from 0, over pi. With u in proportion to v³, the
// midpoint rule in v is of order 12.
vec2 besselRay(vec2 bend, float n, float degrees) {
  vec2 way = abubu_turn(radians(degrees));
  float square = max(-besselTimes(bend, besselTimes(way, way)).x, 1e-9), cube = max(-n * cos(radians(3.0 * degrees)), 1e-9);
  way *= min(sqrt(2.0 * BESSEL_DEPTH / square), pow(6.0 * BESSEL_DEPTH / cube, 1.0 / 3.0));
  vec2 sum = vec2(0.0);
  for (int i = 0; i < 48; i++) {
    float v = (float(i) + 0.5) / 48.0;
    vec2 u = v * v * v * way, s = besselTimes(u, u), s2 = besselTimes(s, s), s3 = besselTimes(s2, s), s4 = besselTimes(s2, s2);
    vec2 even = s / 2.0 + s2 / 24.0 + s3 / 720.0 + s4 / 40320.0, odd = s / 6.0 + s2 / 120.0 + s3 / 5040.0 + s4 / 362880.0;
    vec2 exponent = besselTimes(bend, even) + n * besselTimes(u, odd);
    sum += v * v * exp(exponent.x) * vec2(cos(exponent.y), sin(exponent.y));
  }
  return besselTimes(sum, way) / (16.0 * 3.14159265);
}

// Each integral is called from one place, and with too many points to unroll, since drivers write out every call.
float bessel(float order, float argument, bool modified) {
  float n = abs(trunc(order)), x = abs(argument), slope = abubu_slope(vec2(n, x));
  float root = modified ? max(n, x) * sqrt(1.0 + slope * slope) : sqrt(abs(n - x)) * sqrt(n + x);
  // Where J oscillates, the saddle leaves the real axis, and J is the real part of Hankel's integral along two rays.
  bool real = modified || x < n, large = !modified && n + x >= 64.0;
  float size = besselCircle(real ? root : 0.0, real ? n : x, n, modified ? 40 : large ? 0 : 40 + int(n + x) / 2);
  if (large) {
    vec2 path = vec2(0.0);
    for (int ray = real ? 1 : 2; ray > 0; ray--) {
      path = besselRay(real ? vec2(root, 0.0) : vec2(0.0, root), n, real ? 70.0 : ray == 2 ? 200.0 : 52.0) - path;
    }
    size = besselTimes(abubu_turn(real ? 0.0 : (n == 0.0 ? x : root) - n * angleOf(root, n)), path).y;
  }
  if (real) size = exp(root - n * abubu_log1p((n - x + root) / x) + log(size));
  bool flips = (argument < 0.0) != (order < 0.0 && !modified);
  return x < 1e-30 ? float(n == 0.0) : flips && fract(0.5 * n) != 0.0 ? -size : size;
}
