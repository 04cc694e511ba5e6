// Copies one cell of COUNT fields, from one to four.
float a(ivec3 cell);
float b(ivec3 cell);
float c(ivec3 cell);
float d(ivec3 cell);

uniform ivec3 cell;
out vec4 values;

void main() {
  values = vec4(a(cell));
#if COUNT > 1
  values.g = b(cell);
#endif
#if COUNT > 2
  values.b = c(cell);
#endif
#if COUNT > 3
  values.a = d(cell);
#endif
}
