// Iterates z <- map(z, pixel) in float32, from z = pixel. The including shader defines map.
// If SQUARE is defined, z escapes from a square of half-width radius, and not from a disc.
// If DEGREE is defined as the map's degree, a z that overflows a float still gets its true logarithm.
#include "escape-batch.glsl"

uniform vec2 centre;
uniform float spacing; // the width of a pixel

vec2 map(vec2 z, vec2 pixel);

#ifdef SQUARE
int classOf(vec2 z) { return int(exceeds(z.x, radius)) + 2 * int(exceeds(z.y, radius)); }
float size(vec2 z) { return exceeds(z.x + z.y, LARGEST) ? LARGEST : cScale(z); }
#else
int classOf(vec2 z) { return int(exceeds(dot(z, z), radius * radius)); }
float size(vec2 z) { return cAbs(z).x; }
#endif

void main() {
  vec4 old = oldState();
  bool running = isRunning(old);
  vec2 pixel = centre + pixelsFromMiddle() * spacing;
  vec2 z = done == 0 ? pixel : old.xy, after = z;
  int k = 0;
  for (int most = running ? batch : 0; k < most; k++) {
    after = map(z, pixel);
    if (classOf(after) != 0) break;
    z = after;
  }
  float modulus = cAbs(after).x, logModulus = logOf(modulus);
#ifdef DEGREE
  if (exceeds(modulus, LARGEST)) logModulus = float(DEGREE) * logOf(size(z));
#endif
  vec2 escape = vec2(logModulus, fraction(logOf(size(z)), logOf(size(after))));
  finish(running, k, old, vec4(z, 0.0, 1.0), escape, classOf(after));
}
