// Covers each segment of a filament, and its round ends, with a square that faces the eye.
uniform sampler2D segments;
uniform mat4 toPicture;
uniform vec3 eye;
uniform float thickness;
flat out vec3 start, finish;
out vec3 place;

vec3 end(int index) {
  int width = textureSize(segments, 0).x;
  return texelFetch(segments, ivec2(index % width, index / width), 0).xyz;
}

void main() {
  const vec2 CORNERS[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));
  vec2 corner = CORNERS[gl_VertexID % 6];
  start = end(gl_VertexID / 6 * 2);
  finish = end(gl_VertexID / 6 * 2 + 1);
  vec3 middle = 0.5 * (start + finish), ray = normalize(middle - eye);
  vec3 across = normalize(cross(ray, abs(ray.x) < 0.7 ? vec3(1, 0, 0) : vec3(0, 1, 0)));
  float reach = 1.1 * (thickness + distance(middle, start));
  place = middle + reach * (corner.x * across + corner.y * cross(ray, across));
  gl_Position = toPicture * vec4(place, 1.0);
}
