// ω = ∂v/∂x − ∂u/∂y, by central differences.
#include <abubu/stencil.glsl>
uniform sampler2D velocity;
out float vorticity;

// Beyond the channel's walls the velocity is mirrored, so that it is 0 on them.
vec2 at(int x, int y) {
  bool beyond = cell().y + y < 0 || cell().y + y >= GRID_SIZE.y;
  return beyond ? -here(velocity).xy : nearby(velocity, ivec2(x, y)).xy;
}

void main() { vorticity = (at(1, 0).y - at(-1, 0).y - at(0, 1).x + at(0, -1).x) / (2.0 * GRID_DX); }
