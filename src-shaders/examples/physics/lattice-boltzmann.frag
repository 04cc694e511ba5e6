// One D2Q9 step: each population arrives from the neighbour behind it, and relaxes towards equilibrium.
#include <abubu/stencil.glsl>
uniform sampler2D axial;    // east, north, west, south; weight 1/9
uniform sampler2D diagonal; // north-east, north-west, south-west, south-east; weight 1/36
uniform sampler2D still;    // weight 4/9
uniform float tau;          // the relaxation time, in steps
uniform float speed;        // the unit of `velocity`, in cells a step
uniform float inflow;       // the mean speed at the inlet, in cells a step
layout(location = 0) out vec4 nextAxial;
layout(location = 1) out vec4 nextDiagonal;
layout(location = 2) out float nextStill;
layout(location = 3) out vec2 velocity;

const vec4 AXIAL_X = vec4(1, 0, -1, 0), AXIAL_Y = vec4(0, 1, 0, -1);
const vec4 DIAGONAL_X = vec4(1, -1, -1, 1), DIAGONAL_Y = vec4(1, 1, -1, -1);

float density(vec4 a, vec4 d, float s) { return dot(a + d, vec4(1)) + s; }

// Population i of a group, which moves along e. From a wall comes the cell's own opposite one, bounced back.
float arriving(sampler2D group, int i, ivec2 e, float weight) {
  ivec2 from = cell().xy - e;
  float streamed = nearby(group, -e)[i], bounced = here(group)[(i + 2) % 4];
  if (from.y < 0 || from.y >= GRID_SIZE.y) return bounced;
  if (from.x < 0) { // The inlet is a wall that moves with a parabolic profile.
    float y = (float(cell().y) + 0.5 - 0.5 * float(e.y)) / float(GRID_SIZE.y);
    return bounced + 6.0 * weight * (6.0 * y * (1.0 - y) * inflow);
  }
  if (from.x >= GRID_SIZE.x) { // Beyond the outlet lies a copy of the last column, at density 1.
    return streamed + weight * (1.0 - density(here(axial), here(diagonal), here(still).r));
  }
  return inside(-e) ? streamed : bounced;
}

vec4 equilibrium(float weight, vec4 eu, float rho, vec2 u) {
  return weight * (rho + 3.0 * eu + 4.5 * eu * eu - 1.5 * dot(u, u));
}

void main() {
  vec4 a, d;
  for (int i = 0; i < 4; i++) {
    a[i] = arriving(axial, i, ivec2(AXIAL_X[i], AXIAL_Y[i]), 1.0 / 9.0);
    d[i] = arriving(diagonal, i, ivec2(DIAGONAL_X[i], DIAGONAL_Y[i]), 1.0 / 36.0);
  }
  float s = here(still).r, rho = density(a, d, s);
  vec2 u = vec2(dot(a, AXIAL_X) + dot(d, DIAGONAL_X), dot(a, AXIAL_Y) + dot(d, DIAGONAL_Y));
  nextAxial = mix(a, equilibrium(1.0 / 9.0, AXIAL_X * u.x + AXIAL_Y * u.y, rho, u), 1.0 / tau);
  nextDiagonal = mix(d, equilibrium(1.0 / 36.0, DIAGONAL_X * u.x + DIAGONAL_Y * u.y, rho, u), 1.0 / tau);
  nextStill = mix(s, equilibrium(4.0 / 9.0, vec4(0), rho, u).x, 1.0 / tau);
  velocity = inside() ? u / speed : vec2(0);
}
