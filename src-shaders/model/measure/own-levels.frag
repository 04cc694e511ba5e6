// Follows a membrane potential in mV, and measures each beat against its own rest and peak (APD90).
// The rules and the names are those of OwnLevels.java, with a shorter ladder. A time of -1 is "none yet".
// With MAPS it writes the results so far in place of the next state.
#include <abubu/stencil.glsl>

float source(ivec3 cell);

uniform sampler2D state0, state1, state2, state3, state4;
uniform vec2 span; // the times of the state's sample and of this one
uniform sampler2D held0, held1, held2, held3, held4, held5, held6; // samples in between, four cells of a sheet a texel
uniform int held;
uniform float interval;
uniform float milliseconds; // in a unit of time
uniform bool latest;
uniform bool fresh; // false if the present values have been sampled already
uniform int start;  // 1 for the first sample; 2 if that is the start of the run
layout(location = 0) out vec4 next0;
layout(location = 1) out vec4 next1;
#if !MAPS
layout(location = 2) out vec4 next2;
layout(location = 3) out vec4 next3;
layout(location = 4) out vec4 next4;
#endif

const float ACTIVATION = -40.0, LEAST_RISE = 30.0, EXCITED_START = -30.0, EXCITABLE = -50.0;
const float STRAY_BELOW = 10.0, STRAY_ABOVE = 5.0, MARK_SPACING = 5.0, UNSEEN = -1e4;
const float STILL = 0.005, CATCH_UP = 1.0, SETTLING = 100.0, FIRST_SETTLING = 20.0;
const float STARTING = 0.0, RESTING = 1.0, UNSURE = 2.0, EXCITED = 3.0, RECOVERING = 4.0;

// The rungs' heights above the rest lie closest where a tenth of a cardiac beat's amplitude does.
const vec4 LOWER_RUNGS = vec4(4.0, 7.0, 9.0, 10.5);
const vec3 UPPER_RUNGS = vec3(12.0, 13.5, 16.0);

float value, phase, low, rest, peak, activated, rose, keptActivation, keptDuration;
vec4 trail, lowerLadder;
vec3 upperLadder;

void reachPeak(float time) {
  peak = value;
  low = value;
  trail = vec4(time);
}

void begin(float when, float from, float time) {
  phase = EXCITED;
  activated = when;
  rest = from;
  if (latest || keptActivation < 0.0) keptActivation = when;
  reachPeak(time);
}

void end(float duration) {
  phase = RESTING;
  if (activated >= 0.0 && (latest || keptDuration < 0.0)) keptDuration = duration;
}

float riseThrough(float height) {
  vec3 lower = clamp((height - LOWER_RUNGS.xyz) / (LOWER_RUNGS.yzw - LOWER_RUNGS.xyz), 0.0, 1.0);
  vec3 below = vec3(LOWER_RUNGS.w, UPPER_RUNGS.xy);
  vec3 upper = clamp((height - below) / (UPPER_RUNGS - below), 0.0, 1.0);
  return lowerLadder.x + dot(lower, lowerLadder.yzw - lowerLadder.xyz) +
         dot(upper, upperLadder - vec3(lowerLadder.w, upperLadder.xy));
}

float fallToLow() {
  float place = (low + (peak - low) / 10.0) / MARK_SPACING - floor(low / MARK_SPACING) - 1.0;
  return trail.x + dot(vec3(min(place, 1.0), clamp(place - 1.0, 0.0, 1.0), max(place - 2.0, 0.0)), trail.yzw - trail.xyz);
}

void follow(float measured, vec2 times) {
  float now = SIGN * measured + OFFSET;
  float before = value, elapsed = (times.y - times.x) * milliseconds;
  value = now;
  float pace = now == before ? 0.0 : (times.y - times.x) / (now - before);
#define CROSSING(level) (times.x + pace * ((level) - before))
  bool still = abs(now - before) < STILL * elapsed;
  if (phase >= EXCITED) {
    if (phase == EXCITED && now > peak) {
      reachPeak(times.y);
    } else if (now < low) {
      float below = floor(now / MARK_SPACING), passed = floor(low / MARK_SPACING) - below;
      vec4 marks = CROSSING((below + vec4(1.0, 2.0, 3.0, 4.0)) * MARK_SPACING);
      trail = passed < 1.0   ? trail
              : passed < 2.0 ? vec4(marks.x, trail.xyz)
              : passed < 3.0 ? vec4(marks.xy, trail.xy)
              : passed < 4.0 ? vec4(marks.xyz, trail.x)
                             : marks;
      low = now;
    }
    float amplitude = peak - rest, level = rest + amplitude / 10.0;
    if (phase == EXCITED && now < max(EXCITABLE, rest + amplitude / 4.0)) {
      phase = RECOVERING;
      rose = rest == UNSEEN ? activated : riseThrough(amplitude / 10.0);
    }
    if (phase == RECOVERING && now < level) {
      end(CROSSING(level) - rose);
    } else if (phase == RECOVERING && still &&
               (times.y - trail.x) * milliseconds > (rest == UNSEEN ? FIRST_SETTLING : SETTLING)) {
      end(fallToLow() - activated);
    }
  } else if (phase == RESTING) {
    low = min(now, still ? low + CATCH_UP * elapsed : low);
  } else if (phase == UNSURE ? still || now < before : now < low - STRAY_BELOW || (still && now > low + STRAY_ABOVE)) {
    phase = RESTING;
    low = now;
  }
  if (now > before && phase != EXCITED) {
    // Each rung that the cell was below takes this crossing, and keeps it once the cell is above.
    lowerLadder = mix(lowerLadder, CROSSING(low + LOWER_RUNGS), lessThan(vec4(before), low + LOWER_RUNGS));
    upperLadder = mix(upperLadder, CROSSING(low + UPPER_RUNGS), lessThan(vec3(before), low + UPPER_RUNGS));
    float threshold = max(ACTIVATION, low + LEAST_RISE);
    if (now >= threshold) {
      float from = phase == UNSURE ? UNSEEN : low;
      if (phase == RECOVERING && rest == UNSEEN) end(fallToLow() - activated);
      begin(CROSSING(threshold), from, times.y);
    }
  }
}

void load() {
  vec4 first = here(state0), second = here(state1), last = here(state4);
  value = first.x, phase = first.y, low = first.z, rest = first.w;
  peak = second.x, activated = second.y, keptActivation = second.z, keptDuration = second.w;
  trail = here(state2), lowerLadder = here(state3), upperLadder = last.xyz, rose = last.w;
}

void firstSample(float now, float time) {
  value = now, low = now, rest = now, peak = now;
  phase = start == 2 ? STARTING : UNSURE;
  activated = -1.0, rose = -1.0, keptActivation = -1.0, keptDuration = -1.0;
  trail = vec4(time), lowerLadder = vec4(time), upperLadder = vec3(time);
  if (now >= (start == 2 ? EXCITED_START : ACTIVATION)) begin(start == 2 ? time : -1.0, UNSEEN, time);
}

vec4 known(float time) { return vec4(time < 0.0 ? uintBitsToFloat(0x7fc00000u) : time); }

void main() {
  ivec3 at = cell();
  if (start != 0) {
    firstSample(SIGN * source(at) + OFFSET, span.y);
  } else {
    load();
#if SHEET
#define HELD(i, t) if (held > i) follow(texelFetch(t, ivec2(at.x / 4, at.y), 0)[at.x % 4], span.x + interval * vec2(i, i + 1));
    HELD(0, held0) HELD(1, held1) HELD(2, held2) HELD(3, held3) HELD(4, held4) HELD(5, held5) HELD(6, held6)
#endif
    if (fresh) follow(source(at), span + vec2(float(held) * interval, 0.0));
  }
#if MAPS
  next0 = known(keptActivation);
  next1 = known(keptDuration);
#else
  next0 = vec4(value, phase, low, rest);
  next1 = vec4(peak, activated, keptActivation, keptDuration);
  next2 = trail;
  next3 = lowerLadder;
  next4 = vec4(upperLadder, rose);
#endif
}
