// Draws a particle. It is blended over the canvas, or added with an opacity of 1, so that alpha counts the particles.
flat in vec3 tint;
uniform float opacity;
layout(location = 0) out vec4 canvas;
layout(location = 1) out vec4 hits;

// Under alpha blending, 1 / TINY at an alpha of TINY adds exactly 1, so the same pass can count the particles.
const float TINY = 1.0 / 1073741824.0;

void main() {
  canvas = vec4(tint, opacity);
  hits = vec4(1.0 / TINY, 0.0, 0.0, TINY);
}
