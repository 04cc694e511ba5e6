// Lays a field out as the shape is, so that a ray can interpolate it with two fetches. The channels are the place in
// the colormap times a weight, that weight, the clearance from -2 to 14 samples, and whether the value is not finite.
#include "scene.glsl"
float source(ivec3 cell);
bool source_inside(ivec3 cell);
uniform vec2 range;
out vec4 unpacked;

void main() {
  ivec3 cell = ivec3(floor(placeOf(gl_FragCoord.xy)));
  unpacked = vec4(0.0, 0.0, (texelFetch(shape, ivec2(gl_FragCoord.xy), 0).r + 2.0) / 16.0, 0.0);
  if (!source_inside(cell)) return;
  float value = source(cell);
  if ((floatBitsToUint(value) & 0x7f800000u) == 0x7f800000u) {
    unpacked.a = 1.0;
  } else {
    unpacked.rg = vec2(clamp((value - range.x) * range.y, 0.0, 1.0), 1.0);
  }
}
