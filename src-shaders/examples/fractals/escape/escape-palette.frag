// Colours the stored shades, so that the palette can change without iterating again.
#include "../common/resample.glsl"
#include "escape-shades.glsl"

uniform sampler2D shades;     // one for each pixel of the grid
uniform sampler2D fineShades; // supersample x supersample for each pixel, or PENDING
uniform ivec2 corner;         // where fineShades starts, if it is one tile
uniform sampler2D palette;
uniform int supersample, coloring;
uniform float period, phase;

vec3 colourAt(ivec2 at) {
  float shade = texelFetch(fineShades, at - corner, 0).r;
  if (shade == PENDING) shade = texelFetch(shades, at / supersample, 0).r;
  if (shade == INSIDE) return vec3(0.0);
  // After its first run the palette slows down, because the high counts of a deep zoom would look like noise.
  float runs = coloring == CLASS ? CLASS_STEP * (shade - 1.0) : max(shade, 0.0) / period;
  if (runs > 1.0) runs = 2.0 * sqrt(runs) - 1.0;
  // The palette runs forwards and then backwards, so that it has no seam.
  return texture(palette, vec2(1.0 - abs(2.0 * fract(0.5 * runs + phase) - 1.0), 0.5)).rgb;
}
