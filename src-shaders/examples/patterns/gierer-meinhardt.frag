// The activator and inhibitor of Gierer and Meinhardt, by forward Euler:
//   du/dt = Du ∇²u + ρ u² / v - μ_u u + ρ_u
//   dv/dt = Dv ∇²v + ρ u²     - μ_v v + ρ_v
#include <abubu/stencil.glsl>

uniform sampler2D uv;
uniform float Du, Dv, rho, mu_u, mu_v, rho_u, rho_v, dt;
out vec2 next;

// Where both have died out, u² / v would be 0 / 0.
const float LEAST_V = 1e-6;

void main() {
  vec2 old = here(uv).rg;
  float u = old.r, v = old.g;
  vec2 spread = vec2(Du, Dv) * laplacian(uv).rg;
  float made = rho * u * u;
  next = old + dt * (spread + vec2(made / max(v, LEAST_V) - mu_u * u + rho_u, made - mu_v * v + rho_v));
}
