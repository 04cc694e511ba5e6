// Colours a field through a colormap.
#define ABUBU_SHORT_LOOPS
#include "cells.glsl"

uniform sampler2D colours;
uniform vec2 range;   // the value at the colormap's start, and 1 / its span
uniform bool history; // a space-time record, in which NaN means no data and infinity a non-finite value

vec3 shade(ivec3 cell) {
  float value = source(cell);
  if (!source_inside(cell)) return masked;
  if (!finite(value)) return history && (floatBitsToUint(value) & 0x7fffffu) != 0u ? masked : nonFinite;
  return texture(colours, vec2(clamp((value - range.x) * range.y, 0.0, 1.0), 0.5)).rgb;
}
