#version 330
// Nuklear's triangles, given in pixels from the top left.
layout(location = 0) in vec2 place;
layout(location = 1) in vec2 atlasPlace;
layout(location = 2) in vec4 ink;
uniform vec2 pixels;
out vec2 uv;
out vec4 tint;

void main() {
  uv = atlasPlace;
  tint = ink;
  gl_Position = vec4((2.0 * place / pixels - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
