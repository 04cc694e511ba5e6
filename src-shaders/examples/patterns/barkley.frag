// Barkley's excitable medium, by forward Euler:
//   du/dt = D ∇²u + u (1 - u)(u - (v + b) / a) / ε
//   dv/dt = u - v
#include <abubu/stencil.glsl>

uniform sampler2D uv;
uniform float a, b, epsilon, D, dt;
out vec2 next;

void main() {
  vec2 old = here(uv).rg;
  float u = old.r, v = old.g;
  float threshold = (v + b) * (1.0 / a);
  float du = D * laplacian(uv).r + u * (1.0 - u) * (u - threshold) * (1.0 / epsilon);
  next = old + dt * vec2(du, u - v);
}
