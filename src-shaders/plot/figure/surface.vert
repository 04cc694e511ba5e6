// Two triangles between every four nodes. They come in order from far to near, so no depth buffer is needed.
uniform sampler2D heights;
uniform vec2 inset;      // from the box's side to the first node: half a cell
uniform mat4 projection; // from the unit box to the picture
uniform ivec2 reversed;  // 1 for an axis whose high end is the far one
uniform vec3 box;        // its sides, for the slope
out float level;
out vec3 normal;
flat out float state;

vec2 node(ivec2 at) { return texelFetch(heights, clamp(at, ivec2(0), textureSize(heights, 0) - 1), 0).rg; }

float slope(ivec2 at, ivec2 along, float perSide) {
  vec2 here = node(at), before = node(at - along), after = node(at + along);
  ivec2 last = textureSize(heights, 0) - 1;
  bool hasBefore = before.y == 0.0 && all(greaterThanEqual(at - along, ivec2(0)));
  bool hasAfter = after.y == 0.0 && all(lessThanEqual(at + along, last));
  return ((hasAfter ? after.x : here.x) - (hasBefore ? before.x : here.x)) * perSide / (hasBefore && hasAfter ? 2.0 : 1.0);
}

void main() {
  const ivec2 CORNERS[6] = ivec2[6](ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(0, 1), ivec2(1, 0), ivec2(1, 1));
  ivec2 quads = textureSize(heights, 0) - 1;
  ivec2 quad = ivec2(gl_VertexID / 6 % quads.x, gl_VertexID / 6 / quads.x);
  ivec2 at = quad + CORNERS[gl_VertexID % 6];
  at += reversed * (quads - 2 * at);
  quad += reversed * (quads - 1 - 2 * quad);

  state = max(max(node(quad).y, node(quad + 1).y), max(node(quad + ivec2(1, 0)).y, node(quad + ivec2(0, 1)).y));
  level = state == 0.0 ? node(at).x : 0.0;
  vec2 perSide = vec2(quads) * box.z / box.xy;
  normal = vec3(-slope(at, ivec2(1, 0), perSide.x), -slope(at, ivec2(0, 1), perSide.y), 1.0);
  gl_Position = projection * vec4(mix(inset, 1.0 - inset, vec2(at) / vec2(quads)), level, 1.0);
}
