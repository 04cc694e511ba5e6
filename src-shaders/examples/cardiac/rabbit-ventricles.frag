// The rabbit cell of Gray and Pathmanathan 2016, with C_m = 1. V takes Euler steps, and the gates Rush-Larsen steps.
//   dV/dt = ∇·(D ∇V) - g_Na m³ h (V - E_Na) - g_K exp(-b (V - E_K)) (V - E_K)
//   dm/dt = (m∞ - m) / τ_m     m∞ = 1 / (1 + exp((V - E_m) / k_m))
//   dh/dt = (h∞ - h) / τ_h     h∞ = 1 / (1 + exp((V - E_h) / k_h))     τ_h = 2 τ_h0 exp(δ_h (V - E_h) / k_h) h∞
#include <abubu/stencil.glsl>

uniform sampler2D state; // V, m, h, and a stimulus in mV/ms
uniform float g_Na, E_Na, g_K, E_K, b, E_m, k_m, tau_m, E_h, k_h, tau_h0, delta_h;
uniform float D, D_across, dt;
out vec4 next;

void main() {
  vec4 old = here(state);
  float V = old.r, m = old.g, h = old.b, stimulus = old.a;

  float I_Na = g_Na * m * m * m * h * (V - E_Na);
  float I_K = g_K * exp(-b * (V - E_K)) * (V - E_K);

  float x = (V - E_h) * (1.0 / k_h);
  float m_inf = 1.0 / (1.0 + exp((V - E_m) * (1.0 / k_m)));
  float h_inf = 1.0 / (1.0 + exp(x));
  float tau_h = 2.0 * tau_h0 * exp(delta_h * x) * h_inf;

  next.r = V + dt * (diffuse(state, D, D_across).r - I_Na - I_K + stimulus);
  next.g = m_inf + (m - m_inf) * exp(-dt / tau_m);
  next.b = h_inf + (h - h_inf) * exp(-dt / tau_h);
  next.a = stimulus;
}
