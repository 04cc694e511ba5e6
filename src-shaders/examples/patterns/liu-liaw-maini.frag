// The coat patterns of Liu, Liaw and Maini 2006, by forward Euler:
//   du/dt = D δ ∇²u + α u + v - r₂ u v - α r₃ u v²
//   dv/dt =   δ ∇²v + γ u + β v + r₂ u v + α r₃ u v²
#include <abubu/stencil.glsl>

uniform sampler2D uv;
uniform float D, delta, alpha, beta, gamma, r2, r3, dt;
out vec2 next;

void main() {
  vec2 old = here(uv).rg;
  float u = old.r, v = old.g;
  vec2 spread = delta * vec2(D, 1.0) * laplacian(uv).rg;
  float exchange = u * v * (r2 + alpha * r3 * v);
  next = old + dt * (spread + vec2(alpha * u + v - exchange, gamma * u + beta * v + exchange));
}
