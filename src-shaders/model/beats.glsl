// What the shaders of the biomarker maps share. OWN_LEVELS is 1 if the beats set their own levels.

uniform vec2 span;          // the time of the last sample, and the time since then
uniform vec2 levels;        // of activation and of recovery, unless OWN_LEVELS
uniform float milliseconds; // in a unit of time
uniform int start;          // 1 for the first sample; 2 if that is the start of the run

const float NONE = -1e30; // A driver need not keep NaN.
const float STARTING = 0.0, RESTING = 1.0, UNSURE = 2.0, EXCITED = 3.0, RECOVERING = 4.0;
const vec3 LEFT = vec3(0.7, 0.5, 0.1);
const float DOME = 100.0;

#define CROSSING(level, from, to) (span.x + span.y * ((level) - (from)) / ((to) - (from)))

bool isLate(float activation) { return (span.x + span.y - activation) * milliseconds > DOME; }
bool isUnrepolarised(float inPhase) { return OWN_LEVELS == 1 ? inPhase >= EXCITED : inPhase == EXCITED; }
