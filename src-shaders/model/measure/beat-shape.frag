// Follows the biomarkers of each cell's latest beat, after beat-phases.frag has taken the same sample.
// The rules and the names are those of BeatShape.java and HostBiomarkers.java.
// With MAP it writes one biomarker so far in place of the next state.
#define ABUBU_SHORT_LOOPS
#include <abubu/stencil.glsl>
#include <abubu/beats.glsl>

uniform sampler2D phases0, phases1, phases2;
uniform sampler2D state0, state1, state2, state3, state4, state5, state6;
uniform bool latest;
layout(location = 0) out vec4 next0;

const float FALLING = 0.0, RISING = 1.0, EAD = 2.0;
const float WOBBLE = 0.01, STIMULATED = 0.08, USUAL_AMPLITUDE = 100.0;

vec4 durations, keptDurations; // APD30, APD50, APD90 and the rest
vec4 sizes, keptSizes;         // the amplitude, the upstroke, and the calcium's amplitude and duration
float before, earlierPhase, turn, course, caBefore, caStart, eads, failures, failed;
float value, phase, rest, peak, activated;

void load() {
  durations = here(state0), sizes = here(state1), keptDurations = here(state2), keptSizes = here(state3);
  vec4 first = here(state4), second = here(state5);
  before = first.x, earlierPhase = first.y, turn = first.z, course = first.w;
  caBefore = second.x, caStart = second.y, eads = second.z, failures = second.w;
  failed = here(state6).x;
}

void keep() {
  if (durations.z != NONE && (latest || keptDurations.z == NONE)) keptDurations = durations, keptSizes = sizes;
}

#if MAP
uniform int which;
uniform float overdue;

void main() {
  load();
  keep();
  if (isUnrepolarised(earlierPhase) && span.x - here(phases1).y > overdue) failed = 1.0;
  float found = which < 4 ? keptDurations[which & 3] : which < 8 ? keptSizes[which & 3] : which == 8 ? eads : failures + failed;
  next0 = vec4(found == NONE ? uintBitsToFloat(0x7fc00000u) : found);
}
#else
layout(location = 1) out vec4 next1;
layout(location = 2) out vec4 next2;
layout(location = 3) out vec4 next3;
layout(location = 4) out vec4 next4;
layout(location = 5) out vec4 next5;
layout(location = 6) out vec4 next6;

#if CALCIUM
float calcium(ivec3 cell);
#endif

void begin(float caNow) {
  durations = vec4(NONE, NONE, NONE, rest), sizes = vec4(NONE);
  failed = 0.0, turn = value, course = RISING;
  caStart = CALCIUM == 1 && rest != NONE ? caNow : NONE;
  if (caStart != NONE) sizes.z = 0.0;
}

void describe() {
  if (rest == NONE) return;
  vec4 upstroke = here(phases2);
  sizes.xy = vec2(peak - rest, upstroke.w);
  for (int i = 0; i < 3; i++) {
    float level = rest + LEFT[i] * (peak - rest);
    if (value < level && before >= level) {
      durations[i] = CROSSING(level, before, value) - upstroke[i];
    } else if (value >= level && phase == EXCITED) {
      durations[i] = NONE;
    }
  }
}

void watchRises() {
  float amplitude = rest != NONE ? sizes.x : OWN_LEVELS == 1 ? USUAL_AMPLITUDE : peak - min(levels.x, levels.y);
  bool late = isLate(activated), falling = course == FALLING;
  float onwards = falling ? turn - value : value - turn;
  if (onwards > 0.0) {
    turn = value;
  } else if (-onwards > WOBBLE * amplitude) {
    turn = value;
    course = !falling ? FALLING : late ? EAD : RISING;
    if (course == EAD) eads++;
  }
  if (late && value - before > STIMULATED * amplitude * span.y * milliseconds) {
    failed = 1.0;
    if (course == EAD) course = RISING, eads--;
  }
}

void followCalcium(float caNow) {
  float height = caNow - caStart, last = caBefore - caStart, level = sizes.z / 10.0;
  if (height > sizes.z) {
    sizes.zw = vec2(height, NONE);
  } else if (height < level && last >= level && level > 0.0 && sizes.w == NONE) {
    sizes.w = CROSSING(level, last, height) - activated;
  }
}

void follow(float caNow) {
  bool unrepolarised = isUnrepolarised(earlierPhase);
  if (phase == EXCITED && earlierPhase != EXCITED) {
    failures += unrepolarised && durations.w != NONE ? 1.0 : failed;
    if (unrepolarised && course == EAD) eads--;
    keep();
    begin(mix(caBefore, caNow, clamp((activated - span.x) / span.y, 0.0, 1.0)));
    describe();
  } else if (earlierPhase >= EXCITED) {
    describe();
    if (unrepolarised) watchRises();
  }
  if (caStart != NONE && (earlierPhase >= EXCITED || sizes.w == NONE)) followCalcium(caNow);
}

void main() {
  vec4 first = here(phases0), second = here(phases1);
  value = first.x, phase = first.y, rest = first.w, peak = second.x, activated = second.y;
#if CALCIUM
  float caNow = calcium(cell());
#else
  float caNow = 0.0;
#endif
  if (start != 0) {
    keptDurations = vec4(NONE), keptSizes = vec4(NONE), eads = 0.0, failures = 0.0;
    begin(caNow);
  } else {
    load();
    follow(caNow);
  }
  next0 = durations, next1 = sizes, next2 = keptDurations, next3 = keptSizes;
  next4 = vec4(value, phase, turn, course);
  next5 = vec4(caNow, caStart, eads, failures);
  next6 = vec4(failed);
}
#endif
