// z <- z^2 + c by perturbation. With Z the exact orbit of the view's centre C, and c = C + dc, the difference
// d = z - Z obeys d <- (2 Z + d) d + dc, and needs few digits however small it is.
// Rebasing: once z is nearer to 0 than to Z, d would lose its digits, so z becomes the difference from Z's start, 0.
// Rescaling: each number carries an exponent of its own, since a float underflows at 1e-38.
#include "../escape/escape-batch.glsl"
#include "wide.glsl"

uniform sampler2D orbit; // Z in rows of 2048, as (high.x + high.y / 4096, low, e)
uniform int last;        // the index at which Z escapes, if it does
uniform vec3 spacing;    // the width of a pixel, as (high, low, e)
uniform sampler2D lows;  // the low parts of d, which do not fit in the state
layout(location = 2) out vec2 nextLow;

Wide reference(int index) {
  vec4 texel = texelFetch(orbit, ivec2(index & 2047, index >> 11), 0);
  float x = coarse(texel.xx).x;
  return Wide(vec2(x, (texel.x - x) * 4096.0), texel.yz, int(texel.w));
}

void main() {
  vec4 old = oldState();
  bool running = isRunning(old);
  Wide dc = rescaled(Wide(pixelsFromMiddle() * spacing.x, pixelsFromMiddle() * spacing.y, int(spacing.z))), d = dc;
  int index = 1, k = 0;
  if (done > 0 && running) {
    d = Wide(old.xy, texelFetch(lows, ivec2(gl_FragCoord.xy), 0).xy, int(old.z));
    index = int(old.a);
  }
  Wide Z = reference(index), z = plus(Z, d);
  vec2 before = narrow(z, 0), after = before;
  for (int most = running ? batch : 0; k < most; k++) {
    vec2 toZero = z.high + z.low, toOrbit = narrow(d, z.e);
    if (index == last || dot(toZero, toZero) < dot(toOrbit, toOrbit)) {
      d = z;
      Z = ZERO;
      index = 0;
    }
    d = rescaled(d);
    d = plus(times(plus(Wide(Z.high, Z.low, Z.e + 1), d), d), dc);
    Z = reference(++index);
    z = plus(Z, d);
    after = narrow(z, 0);
    if (exceeds(dot(after, after), radius * radius)) break;
    before = after;
  }
  float logModulus = logOf(cAbs(after).x);
  finish(running, k, old, vec4(d.high, d.e, index), vec2(logModulus, fraction(logOf(cAbs(before).x), logModulus)), 1);
  nextLow = running && k == batch ? d.low : vec2(0.0); // The state must not show in which pass a sample escaped.
}
