#version 330
// Text takes its coverage from the glyph atlas. Plain shapes point outside it.
uniform sampler2D atlas;
in vec2 uv;
in vec4 tint;
out vec4 colour;

void main() {
  float coverage = textureLod(atlas, uv, 0.0).r;
  colour = vec4(tint.rgb, tint.a * (uv.x < 0.0 ? 1.0 : coverage));
}
