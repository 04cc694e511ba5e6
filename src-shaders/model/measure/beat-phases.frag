// Finds where each beat of a cell begins and ends, and measures its upstroke.
// The rules and the names are those of BeatPhases.java, with its coarse ladder.
#define ABUBU_SHORT_LOOPS
#include <abubu/stencil.glsl>
#include <abubu/beats.glsl>

float source(ivec3 cell);

uniform sampler2D state0, state1, state2, state3, state4, state5, state6;
layout(location = 0) out vec4 next0;
layout(location = 1) out vec4 next1;
layout(location = 2) out vec4 next2;
layout(location = 3) out vec4 next3;
layout(location = 4) out vec4 next4;
layout(location = 5) out vec4 next5;
layout(location = 6) out vec4 next6;

const float ACTIVATION = -40.0, LEAST_RISE = 30.0, EXCITED_START = -30.0, EXCITABLE = -50.0;
const float STRAY_BELOW = 10.0, STRAY_ABOVE = 5.0, MARK_SPACING = 5.0;
const float STILL = 0.005, CATCH_UP = 1.0, SETTLING = 100.0, FIRST_SETTLING = 20.0;

const float LOWEST_RUNG = 0.1, HIGHEST_RUNG = 7.0, RATIO = 1.32741443; // 70^(1/15)
const float RATIO4 = RATIO * RATIO * RATIO * RATIO;
const vec4 RUNGS0 = LOWEST_RUNG * vec4(1.0, RATIO, RATIO * RATIO, RATIO * RATIO * RATIO);
const mat4 RUNGS = mat4(RUNGS0, RUNGS0 * RATIO4, RUNGS0 * RATIO4 * RATIO4, RUNGS0 * RATIO4 * RATIO4 * RATIO4);

float before, value, phase, low, rest, peak, activated, marked, steepest, upstroke;
vec3 rose;
mat4 ladder;

float threshold(float from) { return OWN_LEVELS == 1 ? max(ACTIVATION, from + LEAST_RISE) : levels.x; }

void climb(float base, float from) {
  for (int i = 0; i < 4; i++) {
    vec4 heights = base + (threshold(base) - base) * RUNGS[i];
    vec4 passed = step(heights, vec4(value)) - step(heights, vec4(from));
    ladder[i] = mix(ladder[i], CROSSING(heights, before, value), greaterThan(passed, vec4(0.5)));
  }
}

float riseThrough(float height) {
  float time = ladder[0].x;
  for (int i = 0; i < 4; i++) {
    // Each rung's neighbour below. The lowest rung has none, and stands for itself.
    vec4 times = vec4(i == 0 ? ladder[0].x : ladder[max(i - 1, 0)].w, ladder[i].xyz), heights = RUNGS[i] / RATIO;
    time += dot(clamp((height - heights) / (RUNGS[i] - heights), 0.0, 1.0), ladder[i] - times);
  }
  return time;
}

void reachPeak() {
  peak = value, low = value, marked = span.x + span.y;
  if (rest != NONE) {
    vec3 heights = LEFT * (peak - rest) / (threshold(rest) - rest);
    rose = vec3(riseThrough(heights.x), riseThrough(heights.y), riseThrough(heights.z));
  }
}

void continueBeat(bool still) {
  float time = span.x + span.y;
  if (phase == EXCITED && !isLate(activated)) upstroke = max(upstroke, steepest);
  if (phase == EXCITED && value > peak) {
    if (rest != NONE) climb(rest, peak);
    reachPeak();
  } else if (value < low) {
    float mark = (floor(value / MARK_SPACING) + 1.0) * MARK_SPACING;
    if (mark <= low) marked = CROSSING(mark, before, value);
    low = value;
  }
  bool seen = rest != NONE;
  bool excitable = OWN_LEVELS == 1 ? value < EXCITABLE || (seen && value < rest + (peak - rest) / 4.0)
                                   : value < min(levels.x, levels.y);
  if (excitable) phase = RECOVERING;
  bool settled = OWN_LEVELS == 1 ? still && (time - marked) * milliseconds > (seen ? SETTLING : FIRST_SETTLING) : !seen;
  if (phase == RECOVERING && (settled || (seen && value < rest + LEFT.z * (peak - rest)))) phase = RESTING;
}

void follow() {
  float elapsed = span.y * milliseconds;
  bool still = abs(value - before) < STILL * elapsed;
  steepest = value > before ? max(steepest, (value - before) / span.y) : 0.0;
  if (phase >= EXCITED) {
    continueBeat(still);
  } else if (OWN_LEVELS == 0) {
    if (value <= before) phase = RESTING, low = min(low, value);
  } else if (phase == RESTING) {
    low = min(value, still ? low + CATCH_UP * elapsed : low);
  } else if (phase == UNSURE ? still || value < before : value < low - STRAY_BELOW || (still && value > low + STRAY_ABOVE)) {
    phase = RESTING, low = value;
  }
  if (value > before && phase != EXCITED) {
    climb(low, before);
    if (value >= threshold(low)) {
      rest = phase == UNSURE ? NONE : low;
      phase = EXCITED;
      activated = CROSSING(threshold(low), before, value);
      upstroke = steepest;
      reachPeak();
    }
  }
}

void main() {
  value = SIGN * source(cell()) + OFFSET;
  if (start != 0) {
    bool opening = start == 2, own = OWN_LEVELS == 1;
    bool excited = value >= (!own ? levels.x : opening ? EXCITED_START : ACTIVATION);
    phase = excited ? EXCITED : !opening ? UNSURE : own ? STARTING : RESTING;
    low = value, peak = value, rest = NONE, activated = span.x, marked = span.x, steepest = 0.0, upstroke = 0.0;
    rose = vec3(span.x);
    ladder = mat4(span.xxxx, span.xxxx, span.xxxx, span.xxxx);
  } else {
    vec4 first = here(state0), second = here(state1), third = here(state2);
    before = first.x, phase = first.y, low = first.z, rest = first.w;
    peak = second.x, activated = second.y, marked = second.z, steepest = second.w;
    rose = third.xyz, upstroke = third.w;
    ladder = mat4(here(state3), here(state4), here(state5), here(state6));
    follow();
  }
  next0 = vec4(value, phase, low, rest);
  next1 = vec4(peak, activated, marked, steepest);
  next2 = vec4(rose, upstroke);
  next3 = ladder[0], next4 = ladder[1], next5 = ladder[2], next6 = ladder[3];
}
