// The speed of a wave front, 1 / |∇T|, from its activation times T.
#include <abubu/stencil.glsl>

float times(ivec3 cell);
bool times_inside(ivec3 cell);

out float velocity;

// By its bits, because a compiler may assume that isnan is false.
bool known(ivec3 at) { return times_inside(at) && (floatBitsToUint(times(at)) & 0x7f800000u) != 0x7f800000u; }

// A central difference, or a one-sided one beside a wall or a cell that has not fired.
float slope(ivec3 at, ivec3 axis) {
  bool ahead = known(at + axis), behind = known(at - axis);
  float rise = times(ahead ? at + axis : at) - times(behind ? at - axis : at);
  return rise / (ahead && behind ? 2.0 * GRID_DX : GRID_DX);
}

void main() {
  ivec3 at = cell();
  float slowness = length(vec3(slope(at, ivec3(1, 0, 0)), slope(at, ivec3(0, 1, 0)), slope(at, ivec3(0, 0, 1))));
  velocity = known(at) && slowness > 0.0 ? 1.0 / slowness : uintBitsToFloat(0x7fc00000u);
}
