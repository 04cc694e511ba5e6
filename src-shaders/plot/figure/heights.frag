// Samples a field at the nodes of a surface: the height from 0 to 1 of the range, and 0, or 1 if masked, or 2 if not finite.
float source(ivec3 cell);
bool source_inside(ivec3 cell);
ivec3 source_size();

uniform vec2 range; // the value at height 0, and 1 / the span
uniform vec2 nodes;
out vec2 node;

void main() {
  vec2 last = vec2(source_size().xy - 1);
  ivec3 cell = ivec3(round(floor(gl_FragCoord.xy) / (nodes - 1.0) * last), source_size().z / 2);
  float value = source(cell);
  if (!source_inside(cell)) node = vec2(0.0, 1.0);
  else if ((floatBitsToUint(value) & 0x7f800000u) == 0x7f800000u) node = vec2(0.0, 2.0);
  else node = vec2(clamp((value - range.x) * range.y, 0.0, 1.0), 0.0);
}
