// FitzHugh-Nagumo, by forward Euler:
//   du/dt = D ∇²u + u (1 - u)(u - a) - v
//   dv/dt = ε (b u - v + δ)
#include <abubu/stencil.glsl>

uniform sampler2D uv;
uniform float a, b, epsilon, delta, D, dt;
out vec2 next;

void main() {
  vec2 old = here(uv).rg;
  float u = old.r, v = old.g;
  float du = D * laplacian(uv).r + u * (1.0 - u) * (u - a) - v;
  next = old + dt * vec2(du, epsilon * (b * u - v + delta));
}
