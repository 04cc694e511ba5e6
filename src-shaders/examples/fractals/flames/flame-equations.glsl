// Equation i sends (x, y) to the weighted sum of four variations of (a x + b y + c, d x + e y + f).
// Each uniform holds one number of all four equations, and `pick` is 1 for the chosen equation and 0 for the others.
uniform vec4 a, b, c, d, e, f;
uniform vec4 linear, sinusoidal, spherical, fisheye;

vec2 equation(vec4 pick, vec2 at) {
  vec2 u = vec2(dot(pick, a * at.x + b * at.y + c), dot(pick, d * at.x + e * at.y + f));
  float rho = max(dot(u, u), 1e-12);
  return dot(pick, sinusoidal) * sin(u)
      + u * (dot(pick, linear) + dot(pick, spherical) / rho + dot(pick, fisheye) * 4.0 / (rho + 4.0));
}
