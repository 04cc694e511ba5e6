// One forward Euler step of ∂A/∂t = A + (1 + ib) ∇²A − (1 + ic) |A|² A.
#include <abubu/stencil.glsl>
uniform sampler2D state; // Re A, Im A
uniform float b, c, dt;
out vec2 next;

vec2 times(vec2 p, vec2 q) { return vec2(p.x * q.x - p.y * q.y, p.x * q.y + p.y * q.x); }

void main() {
  vec2 a = here(state).xy;
  next = a + dt * (a + times(vec2(1.0, b), laplacian(state).xy) - dot(a, a) * times(vec2(1.0, c), a));
}
