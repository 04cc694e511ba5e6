// Writes a value into the cells of a ball. The pass masks the channels that are not the field's.
#include <abubu/stencil.glsl>

uniform vec3 centre;  // in cells
uniform vec3 period;  // in cells, or 0 along an axis that does not wrap
uniform float radius; // in cells
uniform bool column;  // whether z is ignored
uniform float value;
uniform int lanes, lane;
out vec4 painted;

vec3 shortest(vec3 offset) { return offset - period * round(offset / max(period, 1.0)); }

void main() {
  vec3 at = vec3(cell() * ivec3(lanes, 1, 1) + ivec3(lane, 0, 0)) + 0.5;
  if (column) at.z = centre.z;
  if (length(shortest(at - centre)) > radius && shortest(floor(at) - floor(centre)) != vec3(0.0)) discard;
  painted = vec4(value);
}
