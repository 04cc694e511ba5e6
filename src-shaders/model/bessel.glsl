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

// I, or J where x < n. The saddle is then on the real axis, and `root` is sqrt(n² ± x²).
float besselAtRealSaddle(float n, float x, float root, bool modified) {
  float rest = modified || n + x < 64.0 ? besselCircle(root, n, n, modified ? 32 : 24 + int(n))
      : besselRay(vec2(root, 0.0), n, 70.0).y;
  return exp(root - n * abubu_log1p((n - x + root) / x) + log(rest));
}

// J where x >= n, as the real part of Hankel's function. `root` is sqrt(x² - n²).
float besselOscillating(float n, float x, float root) {
  if (n + x < 64.0) return besselCircle(0.0, x, n, 24 + int(n + x));
  vec2 bend = vec2(0.0, root), path = besselRay(bend, n, 52.0) - besselRay(bend, n, 200.0);
  return besselTimes(abubu_turn((n == 0.0 ? x : root) - n * angleOf(root, n)), path).y;
}

float bessel(float order, float argument, bool modified) {
  float n = abs(trunc(order)), x = abs(argument);
  if (x < 1e-30) return n == 0.0 ? 1.0 : n == 1.0 ? (modified ? 0.5 : 0.5 * sign(order)) * argument : 0.0;
  float slope = abubu_slope(vec2(n, x));
  float root = modified ? max(n, x) * sqrt(1.0 + slope * slope) : sqrt(abs(n - x)) * sqrt(n + x);
  float size = modified || x < n ? besselAtRealSaddle(n, x, root, modified) : besselOscillating(n, x, root);
  bool flips = (argument < 0.0) != (order < 0.0 && !modified);
  return flips && fract(0.5 * n) != 0.0 ? -size : size;
}
