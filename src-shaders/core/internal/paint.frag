// Writes a value into the cells of a ball. Solver masks the channels that are not the field's.
#include <abubu/stencil.glsl>

uniform vec3 centre;  // in cells
uniform float radius; // in cells
uniform bool column;  // whether z is ignored
uniform float value;
uniform int lanes, lane;
out vec4 painted;

void main() {
  vec3 at = vec3(cell() * ivec3(lanes, 1, 1) + ivec3(lane, 0, 0)) + 0.5;
  if (column) at.z = centre.z;
  if (distance(at, centre) > radius && floor(at) != floor(centre)) discard;
  painted = vec4(value);
}
