// The wave equation, du/dt = v and dv/dt = a = c² ∇²u, with a 17-point Laplacian of fourth order.
#include <abubu/stencil.glsl>

uniform sampler2D uv;
uniform float c, dt;
uniform int scheme; // 0: leapfrog; 1: the step that the paper prints, which slowly grows
uniform float kick; // leapfrog keeps v half a step behind u, so its first kick is half
out vec2 next;

// The second difference of u along a lattice direction.
float d(ivec2 e) {
  float near = nearby(uv, e).r + nearby(uv, -e).r, far = nearby(uv, 2 * e).r + nearby(uv, -2 * e).r;
  return (4.0 / 3.0) * near - (1.0 / 12.0) * far - 2.5 * here(uv).r;
}

void main() {
  float sum = GRID_DIMENSIONS == 1
      ? d(ivec2(1, 0))
      : (2.0 / 3.0) * (d(ivec2(1, 0)) + d(ivec2(0, 1))) + (1.0 / 6.0) * (d(ivec2(1, 1)) + d(ivec2(1, -1)));
  float a = c * c / (GRID_DX * GRID_DX) * sum;
  float u = here(uv).r, v = here(uv).g;
  if (scheme == 0) {
    v += kick * a * dt;
    u += v * dt;
  } else {
    u += v * dt + 0.5 * a * dt * dt;
    v += a * dt;
  }
  // A fixed boundary holds the outermost cells at 0. The stencil reads their mirror images outside, which are 0 too.
  ivec2 toEdge = min(cell().xy, GRID_SIZE.xy - 1 - cell().xy);
  bool held = (GRID_FIXED.x && toEdge.x == 0) || (GRID_FIXED.y && toEdge.y == 0) || !inside();
  next = held ? vec2(0.0) : vec2(u, v);
}
