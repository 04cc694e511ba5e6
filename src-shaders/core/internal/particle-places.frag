// Gathers each particle's x, y and value, each from 0 to 1 over its range. The fourth channel is 1 if it is to be drawn.
float xs(ivec3 cell);
float ys(ivec3 cell);
float values(ivec3 cell);
bool xs_inside(ivec3 cell);
bool ys_inside(ivec3 cell);
bool values_inside(ivec3 cell);
ivec3 xs_size();

uniform int across;
uniform vec3 xMap, yMap, valueMap; // a range's start as the sum of two floats, and 1 / its span
out vec4 place;

// Drivers may optimise isnan and isinf away.
bool finite(float value) { return (floatBitsToUint(value) & 0x7f800000u) != 0x7f800000u; }

// The clamp keeps far particles finite, and keeps the compiler from adding the two parts of the start first.
float share(float value, vec3 map) { return clamp((value - map.x) * map.z, -1e6, 1e6) - map.y * map.z; }

void main() {
  int index = int(gl_FragCoord.y) * across + int(gl_FragCoord.x);
  ivec3 size = xs_size();
  ivec3 cell = ivec3(index % size.x, index / size.x % size.y, index / (size.x * size.y));
  vec3 own = vec3(xs(cell), ys(cell), values(cell));
  bool drawn = xs_inside(cell) && ys_inside(cell) && values_inside(cell) && finite(own.x) && finite(own.y) && finite(own.z);
  place = drawn ? vec4(share(own.x, xMap), share(own.y, yMap), share(own.z, valueMap), 1.0) : vec4(0.0);
}
