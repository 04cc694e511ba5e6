// A morphogen that spreads from the left wall and decays, by forward Euler:
//   du/dt = D ∇²u - k u,  with k = D / λ²
// The walls lie on the outer faces of the first and the last cell along x.
#include <abubu/stencil.glsl>

uniform sampler2D morphogen;
uniform float D, lambda, q, dt;
uniform int walls;
out float next;

const int DIRICHLET = 0; // u(0) = 1,   u(L) = 0
const int NEUMANN = 1;   // u'(0) = -q, u'(L) = 0
const int MIXED = 2;     // u(0) = 1,   u'(L) = 0

void main() {
  float u = here(morphogen).r;
  // The Laplacian takes the cell beyond an edge to equal the edge cell. This adds what a wall's condition differs by.
  float ghosts = 0.0;
  if (cell().x == 0) ghosts += walls == NEUMANN ? q * GRID_DX : 2.0 * (1.0 - u);
  if (cell().x == GRID_SIZE.x - 1 && walls == DIRICHLET) ghosts -= 2.0 * u;
  float curvature = laplacian(morphogen).r + ghosts / (GRID_DX * GRID_DX);
  next = u + dt * D * (curvature - u / (lambda * lambda));
}
