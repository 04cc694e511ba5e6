// One transform of a genome. XformTable lays out its row of `xforms`, and defines VARIATIONS as a list of ADDs.
#include "../particles/random.glsl"

uniform sampler2D xforms;

uint stream;
int row;    // of the transform that is being applied
int column; // of the variation that is being added
vec4 first; // that variation's weight, and its first three parameters

vec4 entry(int at) { return texelFetch(xforms, ivec2(at, row), 0); }
float random() { return nextRandom(stream); }

#include "variations.glsl"

#define ADD(variation, at) column = at; first = entry(at); if (first.x != 0.0) sum += variation(p, first.x, first.yzw);

// Returns the image of a point, whose z is its place in the palette.
vec3 transformed(int xform, vec3 point) {
  row = xform;
  vec4 rest = entry(1);
  vec2 p = mat2(entry(0)) * point.xy + rest.xy;
  vec2 sum = vec2(0.0);
  VARIATIONS
  return vec3(mat2(entry(2)) * sum + entry(3).xy, point.z + rest.w * (rest.z - point.z));
}

// The bits are compared, since a driver may assume that no float is NaN.
bool isLost(vec2 p) { return any(greaterThan(floatBitsToUint(p) & 0x7fffffffu, uvec2(floatBitsToUint(1e10)))); }
