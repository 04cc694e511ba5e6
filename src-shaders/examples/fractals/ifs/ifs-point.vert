// Projects one walker on to the picture.
#include "../particles/point.glsl"

uniform sampler2D walkers;
uniform vec4 across, up;

void main() {
  int width = textureSize(walkers, 0).x;
  vec4 point = texelFetch(walkers, ivec2(gl_VertexID % width, gl_VertexID / width), 0);
  drawPoint(vec2(dot(across, point), dot(up, point)));
}
