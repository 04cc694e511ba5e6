// Follows each cell through its beats, with crossings interpolated linearly between two samples.
// With MAPS it writes the results so far in place of the next state.
#include <abubu/stencil.glsl>

float source(ivec3 cell);

// The last sample; the times of activation and of the rise through the recovery level; the duration. -1 is "none yet".
uniform sampler2D state;
uniform float activation, recovery;
uniform vec2 times; // of the last sample and of this one
uniform bool latest;
uniform int start; // 1 for the first sample; 2 if cells that are excited then count as activated
out vec4 next;

float crossing(float level, float before, float now) { return mix(times.x, times.y, (level - before) / (now - before)); }

void main() {
  vec4 old = here(state);
  float now = source(cell()), before = old.x, activated = old.y, rose = old.z, duration = old.w;
  if (start != 0) {
    activated = start == 2 && now >= activation ? times.y : -1.0;
    rose = start == 2 && now >= recovery ? times.y : -1.0;
    duration = -1.0;
  } else {
    if (before < activation && now >= activation && (latest || activated < 0.0)) {
      activated = crossing(activation, before, now);
    }
    if (before < recovery && now >= recovery) rose = crossing(recovery, before, now);
    // A bump that passes the recovery level but never activates is no beat.
    bool beat = rose >= 0.0 && (activated >= rose || recovery > activation || (!latest && activated >= 0.0));
    if (before >= recovery && now < recovery && beat && (latest || duration < 0.0)) {
      duration = crossing(recovery, before, now) - rose;
    }
  }
#ifdef MAPS
  float none = uintBitsToFloat(0x7fc00000u);
  next = vec4(activated < 0.0 ? none : activated, duration < 0.0 ? none : duration, 0.0, 0.0);
#else
  next = vec4(now, activated, rose, duration);
#endif
}
