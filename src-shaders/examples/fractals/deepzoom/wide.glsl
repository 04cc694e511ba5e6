// Complex numbers of 34 bits and any size, from plain floats: (high + low) * 2^e.
// The high part is a multiple of 1/1024, so that its sums and products are exact, and all rounding falls on the small
// low part. The usual two-float sum would have more bits, but compilers optimise it away; they cannot drop a round().
#include <abubu/complex.glsl>

struct Wide { vec2 high, low; int e; };
const Wide ZERO = Wide(vec2(0.0), vec2(0.0), -1000000);

uniform float one; // 1.0; as a uniform, it stops a compiler from adding a low part before the high parts have cancelled

float twoTo(int e) { return intBitsToFloat(clamp(e + 127, 0, 254) << 23); }
vec2 coarse(vec2 v) { return roundEven(v * 1024.0) / 1024.0; }

// Returns a / 2^e as plain floats.
vec2 narrow(Wide a, int e) { return (a.high + a.low) * twoTo(a.e - e); }

Wide withExponent(Wide a, int e) {
  float scale = twoTo(a.e - e);
  vec2 high = coarse((a.high + a.low) * scale);
  return Wide(high, (a.high * scale - high) * one + a.low * scale, e);
}

// Brings the larger part between 1/2 and 1.
Wide rescaled(Wide a) { return withExponent(a, a.e + (floatBitsToInt(cScale(a.high + a.low)) >> 23) - 126); }

Wide plus(Wide a, Wide b) {
  int e = max(a.e, b.e);
  Wide u = withExponent(a, e), v = withExponent(b, e);
  return Wide(u.high + v.high, u.low + v.low, e);
}

Wide times(Wide a, Wide b) {
  return Wide(cMul(a.high, b.high), cMul(a.high, b.low) + cMul(a.low, b.high + b.low), a.e + b.e);
}
