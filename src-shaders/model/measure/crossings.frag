// Follows each cell through its beats, with crossings interpolated linearly between two samples.
// With MAPS it writes the results so far in place of the next state. With FOUR a fragment follows four cells of a sheet,
// each with a state texture of its own, since a fragment costs more than its arithmetic.
#include <abubu/stencil.glsl>

float source(ivec3 cell);
vec4 abubu_four_source(ivec3 cell);

// The last sample; the times of activation and of the rise through the recovery level; the duration. -1 is "none yet".
uniform sampler2D state0, state1, state2, state3;
uniform float activation, recovery;
uniform vec2 span; // the times of the state's sample and of this one
uniform sampler2D held0, held1, held2, held3, held4, held5, held6; // samples in between, which spare the state a pass each
uniform int held;
uniform float interval;
uniform bool latest;
uniform int start; // 1 for the first sample; 2 if cells that are excited then count as activated
layout(location = 0) out vec4 next0;
#if FOUR || MAPS
layout(location = 1) out vec4 next1;
#endif
#if FOUR && !MAPS
layout(location = 2) out vec4 next2;
layout(location = 3) out vec4 next3;
#endif

vec4 follow(vec4 old, float measured, vec2 times) {
  float now = SIGN * measured + OFFSET;
  float before = old.x, activated = old.y, rose = old.z, duration = old.w;
  if (start != 0) {
    bool counts = start == 2;
    return vec4(now, counts && now >= activation ? times.y : -1.0, counts && now >= recovery ? times.y : -1.0, -1.0);
  }
  float pace = (times.y - times.x) / (now - before);
  float atActivation = times.x + pace * (activation - before), atRecovery = times.x + pace * (recovery - before);
  activated = before < activation && now >= activation && (latest || activated < 0.0) ? atActivation : activated;
  rose = before < recovery && now >= recovery ? atRecovery : rose;
  // A bump that passes the recovery level but never activates is no beat.
  bool beat = rose >= 0.0 && (activated >= rose || recovery > activation || (!latest && activated >= 0.0));
  duration = before >= recovery && now < recovery && beat && (latest || duration < 0.0) ? atRecovery - rose : duration;
  return vec4(now, activated, rose, duration);
}

mat4 follow(mat4 old, vec4 now, vec2 times) {
  return mat4(follow(old[0], now.x, times), follow(old[1], now.y, times), follow(old[2], now.z, times), follow(old[3], now.w, times));
}

vec4 known(vec4 times) { return mix(times, vec4(uintBitsToFloat(0x7fc00000u)), lessThan(times, vec4(0.0))); }

void main() {
#if FOUR
  mat4 cells = mat4(here(state0), here(state1), here(state2), here(state3));
#define HELD(i, t) if (held > i) cells = follow(cells, here(t), span.x + interval * vec2(i, i + 1));
  HELD(0, held0) HELD(1, held1) HELD(2, held2) HELD(3, held3) HELD(4, held4) HELD(5, held5) HELD(6, held6)
  cells = follow(cells, abubu_four_source(cell() * ivec3(4, 1, 1)), span + vec2(float(held) * interval, 0.0));
#else
  mat4 cells = mat4(follow(here(state0), source(cell()), span), vec4(0.0), vec4(0.0), vec4(0.0));
#endif
#if MAPS
  next0 = known(transpose(cells)[1]);
  next1 = known(transpose(cells)[3]);
#else
  next0 = cells[0];
#endif
#if FOUR && !MAPS
  next1 = cells[1];
  next2 = cells[2];
  next3 = cells[3];
#endif
}
