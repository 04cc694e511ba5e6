// Draws one point of the chaos game, through the final transform and the camera. FINAL is that transform's row, or -1.
#include "xform.glsl"
#include "../particles/point.glsl"

uniform sampler2D points, palette;
uniform bool blended;
uniform vec2 pivot, turn; // the camera's centre, and the cosine and sine of its angle
flat out vec4 tint;

vec4 colour(int index) { return texelFetch(palette, ivec2(clamp(index, 0, 255), 0), 0); }

void main() {
  int width = textureSize(points, 0).x;
  vec4 point = texelFetch(points, ivec2(gl_VertexID % width, gl_VertexID / width), 0);
  row = int(point.w);
  float visibility = entry(3).z;
#if FINAL >= 0
  // The final transform's opacity is the chance that it is applied.
  stream = streamOf(2u * uint(gl_VertexID) + 1u);
  row = FINAL;
  if (random() < entry(3).w) point.xyz = transformed(FINAL, point.xyz);
#endif
  float place = isLost(point.zz) ? 0.0 : clamp(256.0 * point.z, 0.0, 255.0);
  tint = visibility * mix(colour(int(place)), colour(int(place) + 1), blended ? fract(place) : 0.0);
  vec2 p = point.xy - pivot;
  drawPoint(vec2(turn.x * p.x - turn.y * p.y, -turn.y * p.x - turn.x * p.y));
  if (isLost(point.xy) || isLost(gl_Position.xy) || visibility == 0.0) gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
}
