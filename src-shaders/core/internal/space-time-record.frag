// Copies a row of a field. Masked cells become NaN and non-finite ones infinity, so that they can be told apart.
float source(ivec3 cell);
bool source_inside(ivec3 cell);
ivec3 source_size();

uniform int row;
out float value;

void main() {
  ivec3 cell = ivec3(int(gl_FragCoord.x), row, source_size().z / 2);
  uint bits = floatBitsToUint(source(cell));
  if ((bits & 0x7f800000u) == 0x7f800000u) bits = 0x7f800000u;
  value = uintBitsToFloat(source_inside(cell) ? bits : 0x7fc00000u);
}
