// FitzHugh-Nagumo with an inhibitor that diffuses (Vasiev 2004), by forward Euler:
//   du/dt = Du ∇²u - ε_u (k_u u (u - u₀)(u - u₁) + v) + kick
//   dv/dt = Dv ∇²v + ε_v (u - v)
#include <abubu/stencil.glsl>

uniform sampler2D uv;
uniform float Du, Dv, eps_u, eps_v, ku, u0, u1, dt;
uniform bool radial; // the cable is a radius of a disc
uniform vec4 kick;   // its centre, in cells, and its amount
uniform float reach; // of a kick, in cells
out vec2 next;

// ∂rr + ∂r / r, as fluxes through the faces of ring i, which lie at i and i + 1 cells from the axis.
vec2 radialLaplacian(vec2 own) {
  float i = float(cell().x);
  vec2 outwards = nearby(uv, ivec2(1, 0)).rg - own, inwards = own - nearby(uv, ivec2(-1, 0)).rg;
  return ((i + 1.0) * outwards - i * inwards) / ((i + 0.5) * GRID_DX * GRID_DX);
}

void main() {
  vec2 old = here(uv).rg;
  float u = old.r, v = old.g;
  vec2 spread = vec2(Du, Dv) * (radial ? radialLaplacian(old) : laplacian(uv).rg);
  vec3 away = vec3(cell()) + 0.5 - kick.xyz;
  float kicked = dot(away, away) < reach * reach ? kick.w : 0.0;
  next = old + dt * (spread + vec2(kicked - eps_u * (ku * u * (u - u0) * (u - u1) + v), eps_v * (u - v)));
}
