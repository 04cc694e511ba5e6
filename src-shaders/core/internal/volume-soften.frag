// Blurs the weighted values of volume-unpack.frag by (1, 2, 1) along each axis, which takes the voxels' steps off
// a steep front. Each of the eight interpolations is the mean of eight samples.
#include "scene.glsl"
uniform sampler2D values;
out vec4 softened;

void main() {
  softened = texelFetch(values, ivec2(gl_FragCoord.xy), 0);
  vec3 p = placeOf(gl_FragCoord.xy);
  vec2 sum = vec2(0.0);
  for (int i = 0; i < 8; i++) sum += sampleAt(values, p + coarseness * (vec3(i & 1, i >> 1 & 1, i >> 2) - 0.5)).rg;
  softened.rg = sum / 8.0;
}
