// Gray-Scott, by forward Euler:
//   du/dt = Du ∇²u - u v² + feed (1 - u)
//   dv/dt = Dv ∇²v + u v² - (feed + kill) v
#include <abubu/stencil.glsl>

uniform sampler2D uv;
uniform float feed, kill, Du, Dv, dt;
out vec2 next;

void main() {
  vec2 old = here(uv).rg;
  float u = old.r, v = old.g;
  vec2 spread = vec2(Du, Dv) * laplacian(uv).rg;
  float reaction = u * v * v;
  next = old + dt * (spread + vec2(feed * (1.0 - u) - reaction, reaction - (feed + kill) * v));
}
