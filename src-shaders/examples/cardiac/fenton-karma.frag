// Fenton and Karma 1998, by forward Euler. With p = [u ≥ u_c] and q = [u ≥ u_v]:
//   du/dt = D ∇²u - (J_fi + J_so + J_si)
//   dv/dt = (1 - p)(1 - v) / ((1 - q) τ_v1 + q τ_v2) - p v / τ_v+
//   dw/dt = (1 - p)(1 - w) / τ_w- - p w / τ_w+
// The uniforms are compiled in as constants, so each 1.0 / tau costs nothing.
#include <abubu/stencil.glsl>

uniform sampler2D uvw;
uniform float tau_v_plus, tau_v1, tau_v2, tau_w_plus, tau_w_minus, tau_d, tau_0, tau_r, tau_si;
uniform float k, u_si, u_c, u_v, D, dt;
uniform float across; // the share of D across the fibres; at 1, diffuse is D times the Laplacian
uniform bool slow_current;
out vec4 next;

void main() {
  vec3 old = here(uvw).rgb;
  float u = old.r, v = old.g, w = old.b;
  bool p = u >= u_c, q = u >= u_v;

  float J_fi = p ? -v * (u - u_c) * (1.0 - u) * (1.0 / tau_d) : 0.0;
  float J_so = p ? 1.0 / tau_r : u * (1.0 / tau_0);
  // (1 + tanh x) / 2 is 1 / (1 + exp(-2x)), which needs one exponential and keeps its digits at rest.
  float J_si = slow_current ? -w * (1.0 / tau_si) / (1.0 + exp(-2.0 * k * (u - u_si))) : 0.0;

  float du = diffuse(uvw, D, across * D).r - (J_fi + J_so + J_si);
  float dv = p ? -v * (1.0 / tau_v_plus) : (1.0 - v) * (q ? 1.0 / tau_v2 : 1.0 / tau_v1);
  float dw = p ? -w * (1.0 / tau_w_plus) : (1.0 - w) * (1.0 / tau_w_minus);
  next = vec4(old + dt * vec3(du, dv, dw), 0.0);
}
