// Two triangles round each segment of a curve, wide enough for its smoothed edge.
uniform sampler2D segments; // both ends of each, in pixels
uniform vec2 pixels;
uniform float halfWidth;
flat out vec4 ends;

void main() {
  const vec2 CORNERS[6] = vec2[6](vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(-1, 1), vec2(1, -1), vec2(1, 1));
  int index = gl_VertexID / 6, across = textureSize(segments, 0).x;
  ends = texelFetch(segments, ivec2(index % across, index / across), 0);
  vec2 corner = CORNERS[gl_VertexID % 6];
  vec2 run = ends.zw - ends.xy;
  vec2 along = dot(run, run) > 1e-12 ? normalize(run) : vec2(1.0, 0.0);
  vec2 at = (corner.x < 0.0 ? ends.xy : ends.zw) + (halfWidth + 1.0) * (corner.x * along + corner.y * vec2(-along.y, along.x));
  gl_Position = vec4(2.0 * at / pixels - 1.0, 0.0, 1.0);
}
