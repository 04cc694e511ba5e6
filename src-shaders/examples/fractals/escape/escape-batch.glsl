// The shared part of every escape-time shader. A pass takes one tile of the image through one batch of iterations.
// While a sample runs, the including shader chooses its state, with A > 0. After it escapes, its state is
// (ln|z|, fraction, count, -class).
#include <abubu/complex.glsl>

uniform sampler2D state;
uniform vec2 origin;     // the tile's corner, in samples from the middle of the view
uniform vec2 used;       // how many of the tile's samples lie in the view
uniform float perSample; // pixels of the grid from one sample to the next
uniform int done, batch; // iterations before this pass, and in it
uniform float radius;

layout(location = 0) out vec4 next;
layout(location = 1) out float spent;

vec4 oldState() { return texelFetch(state, ivec2(gl_FragCoord.xy), 0); }
bool isRunning(vec4 old) { return done == 0 ? all(lessThan(gl_FragCoord.xy, used)) : old.a > 0.0; }
vec2 pixelsFromMiddle() { return (origin + gl_FragCoord.xy) * perSample; }

// Compares the bits, so that NaN exceeds everything on every driver.
bool exceeds(float value, float limit) { return (floatBitsToUint(value) & 0x7fffffffu) > floatBitsToUint(limit); }

const float LARGEST = 3.4e38;
float logOf(float size) { return exceeds(size, LARGEST) ? log(LARGEST) : log(max(size, 1e-30)); }

// Returns where the radius lay between the last two sizes of z, given their logarithms. The result is 0 and 1 at the
// edges of a band of equal count, so count + fraction is continuous. The outer log spaces it evenly for a polynomial.
float fraction(float before, float after) {
  vec3 level = log(log(1.0 + exp(min(vec3(before, log(radius), after), 80.0))) + 1e-6);
  return clamp((level.y - level.x) / max(level.z - level.x, 1e-20), 0.0, 1.0);
}

// Writes both outputs, after k iterations that did not escape.
void finish(bool running, int k, vec4 old, vec4 goingOn, vec2 escape, int kind) {
  spent = running ? float(min(k + 1, batch)) : 0.0;
  next = !running ? (done == 0 ? vec4(0.0) : old) : k == batch ? goingOn : vec4(escape, done + k, -kind);
}
