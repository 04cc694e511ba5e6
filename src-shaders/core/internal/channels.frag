// Adds the colours of two fields.
#include "cells.glsl"

float other(ivec3 cell);
bool other_inside(ivec3 cell);

uniform vec4 ranges; // for each field the value that is black, and 1 / the span
uniform vec3 firstColour, secondColour;

vec3 shade(ivec3 cell) {
  vec2 values = vec2(source(cell), other(cell));
  if (!source_inside(cell) || !other_inside(cell)) return masked;
  if (!finite(values.x) || !finite(values.y)) return nonFinite;
  vec2 level = clamp((values - ranges.xz) * ranges.yw, 0.0, 1.0);
  return min(level.x * firstColour + level.y * secondColour, 1.0);
}
