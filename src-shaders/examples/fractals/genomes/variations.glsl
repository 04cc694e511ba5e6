// The variations of Draves and Reckase, "The Fractal Flame Algorithm", and the later ones that flam3 knows. Where the
// paper and flam3 differ, files mean what flam3 does. Each takes the point p, its weight w and its first parameters k.
#define VARIATION(name) vec2 name(inout vec2 p, float w, vec3 k)

const float PI = 3.14159265359;
const float TINY = 1e-10;

vec4 more(int texel) { return entry(column + texel); } // the parameters after the first three
vec2 shift() { return entry(1).xy; }                    // the constant terms of the transform's affine map

// GLSL leaves the angle of 0 open, and its sine may be far from [-1, 1] for a large angle.
float phi(vec2 p) { return p == vec2(0.0) ? 0.0 : atan(p.y, p.x); }
float theta(vec2 p) { return phi(p.yx); } // the paper's angle, from the y axis
float sine(float a) { return sin(a - 2.0 * PI * round(a / (2.0 * PI))); }
float cosine(float a) { return cos(a - 2.0 * PI * round(a / (2.0 * PI))); }
vec2 sine(vec2 a) { return vec2(sine(a.x), sine(a.y)); }
float tangent(float a) { return sine(a) / cosine(a); }
vec2 cis(float a) { return vec2(cosine(a), sine(a)); }
float raised(float base, float exponent) { return exponent == 0.0 ? 1.0 : pow(max(base, 1e-37), exponent); }
float remainder(float a, float b) { return a - b * trunc(a / b); } // It has the sign of a.
vec2 signs(vec2 p) { return 2.0 * step(0.0, p) - 1.0; }

vec2 times(vec2 a, vec2 b) { return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }
vec2 conjugate(vec2 z) { return vec2(z.x, -z.y); }
vec2 over(vec2 a, vec2 b) { return times(a, conjugate(b)) / dot(b, b); }
vec2 logOf(vec2 z) { return vec2(0.5 * log(dot(z, z)), phi(z)); }
vec2 expOf(vec2 z) { return exp(z.x) * cis(z.y); }
vec2 sinOf(vec2 z) { return vec2(sine(z.x) * cosh(z.y), cosine(z.x) * sinh(z.y)); }
vec2 cosOf(vec2 z) { return vec2(cosine(z.x) * cosh(z.y), -sine(z.x) * sinh(z.y)); }
vec2 tamed(vec2 z) { return vec2(z.x, clamp(z.y, -40.0, 40.0)); } // A quotient of sines has its limit by then.

vec2 randomDirection() { return cis(2.0 * PI * random()); }
float bell() { return random() + random() + random() + random() - 2.0; }

// The paper's variations

VARIATION(v_linear) { return w * p; }
VARIATION(v_sinusoidal) { return w * sine(p); }
VARIATION(v_spherical) { return w * p / (dot(p, p) + TINY); }
VARIATION(v_swirl) { return w * times(p, cis(dot(p, p)).yx); }
VARIATION(v_horseshoe) { return w * times(p, p) / (length(p) + TINY); }
VARIATION(v_polar) { return w * vec2(theta(p) / PI, length(p) - 1.0); }
VARIATION(v_handkerchief) { return w * length(p) * vec2(sine(theta(p) + length(p)), cosine(theta(p) - length(p))); }
VARIATION(v_heart) { return w * length(p) * conjugate(cis(theta(p) * length(p)).yx); }
VARIATION(v_disc) { return w * theta(p) / PI * cis(PI * length(p)).yx; }
VARIATION(v_spiral) { return w * (normalize(p).yx + conjugate(cis(length(p)).yx)) / (length(p) + TINY); }
VARIATION(v_hyperbolic) { return w * normalize(p) * vec2(1.0 / (length(p) + TINY), length(p)); }
VARIATION(v_diamond) { return w * normalize(p) * cis(length(p)); }

VARIATION(v_ex) {
  vec2 m = vec2(sine(theta(p) + length(p)), cosine(theta(p) - length(p)));
  m *= m * m;
  return w * length(p) * vec2(m.x + m.y, m.x - m.y);
}

VARIATION(v_julia) { return (random() < 0.5 ? w : -w) * sqrt(length(p)) * cis(0.5 * theta(p)); }
VARIATION(v_bent) { return w * p * mix(vec2(2.0, 0.5), vec2(1.0), step(0.0, p)); }
VARIATION(v_waves) { return w * (p + entry(0).zw * sine(p.yx / (shift() * shift() + TINY))); }
VARIATION(v_fisheye) { return 2.0 * w * p.yx / (length(p) + 1.0); }
VARIATION(v_popcorn) { return w * (p + shift() * sine(vec2(tangent(3.0 * p.y), tangent(3.0 * p.x)))); }
VARIATION(v_exponential) { return w * expOf(vec2(p.x - 1.0, PI * p.y)); }
VARIATION(v_power) { return w * raised(length(p), normalize(p).x) * normalize(p).yx; }
VARIATION(v_cosine) { return w * cosOf(vec2(PI * p.x, p.y)); }

float ringed(float r, float root) {
  float width = root * root + TINY;
  return clamp(mod(r + width, 2.0 * width) - width, -width, width) + r * (1.0 - width);
}

vec2 fanned(vec2 p, float root, float offset) {
  float blade = PI * (root * root + TINY);
  float side = remainder(theta(p) + offset, blade) > 0.5 * blade ? -0.5 : 0.5;
  return length(p) * cis(theta(p) + side * blade);
}

VARIATION(v_rings) { return w * ringed(length(p), shift().x) * normalize(p).yx; }
VARIATION(v_fan) { return w * fanned(p, shift().x, shift().y); }
VARIATION(v_blob) { return w * p * mix(k.x, k.y, 0.5 + 0.5 * sine(k.z * theta(p))); }
VARIATION(v_pdj) { return w * vec2(sine(k.x * p.y) - cosine(k.y * p.x), sine(k.z * p.x) - cosine(more(1).x * p.y)); }
VARIATION(v_fan2) { return w * fanned(p, k.x, k.y).yx; }
VARIATION(v_rings2) { return w * ringed(length(p), k.x) * normalize(p); }
VARIATION(v_eyefish) { return 2.0 * w * p / (length(p) + 1.0); }
VARIATION(v_bubble) { return 4.0 * w * p / (dot(p, p) + 4.0); }
VARIATION(v_cylinder) { return w * vec2(sine(p.x), p.y); }

VARIATION(v_perspective) {
  vec2 tilt = cis(0.5 * PI * k.x);
  return w * k.y * vec2(p.x, p.y * tilt.x) / (k.y - p.y * tilt.y);
}

VARIATION(v_noise) {
  vec2 direction = randomDirection();
  return w * random() * p * direction;
}

VARIATION(v_julian) {
  float root = floor(abs(k.x) * random());
  return w * raised(length(p), k.y / k.x) * cis((phi(p) + 2.0 * PI * root) / k.x);
}

VARIATION(v_juliascope) {
  float root = floor(abs(k.x) * random());
  float mirror = 1.0 - 2.0 * float(int(root) & 1);
  return w * raised(length(p), k.y / k.x) * cis((mirror * phi(p) + 2.0 * PI * root) / k.x);
}

VARIATION(v_blur) {
  vec2 direction = randomDirection();
  return w * random() * direction;
}

VARIATION(v_gaussian_blur) {
  vec2 direction = randomDirection();
  return w * bell() * direction;
}

VARIATION(v_radial_blur) {
  vec2 zoomAndSpin = w * bell() * cis(0.5 * PI * k.x);
  return times(p, cis(zoomAndSpin.y)) + (zoomAndSpin.x - 1.0) * p;
}

VARIATION(v_pie) {
  float slice = trunc(random() * k.x + 0.5);
  float angle = k.y + 2.0 * PI * (slice + random() * k.z) / k.x;
  return w * random() * cis(angle);
}

VARIATION(v_ngon) {
  float sector = 2.0 * PI / k.x;
  float angle = mod(phi(p), sector);
  if (angle > 0.5 * sector) angle -= sector;
  return w * p * (more(1).x * (1.0 / (cosine(angle) + TINY) - 1.0) + k.z) / (raised(length(p), k.y) + TINY);
}

VARIATION(v_curl) { return w * over(p, vec2(1.0, 0.0) + k.x * p + k.y * times(p, p)); }

float mirroredInCell(float x, float size) { return size == 0.0 ? x : (2.0 * floor(x / size) + 1.0) * size - x; }

VARIATION(v_rectangles) { return w * vec2(mirroredInCell(p.x, k.x), mirroredInCell(p.y, k.y)); }

VARIATION(v_arch) {
  vec2 u = cis(PI * w * random());
  return w * u.y * vec2(1.0, u.y / u.x);
}

VARIATION(v_tangent) { return w * sine(p) / cosine(p.y); }

VARIATION(v_square) {
  float x = random();
  return w * (vec2(x, random()) - 0.5);
}

VARIATION(v_rays) { return w * w * tangent(PI * w * random()) / (dot(p, p) + TINY) * vec2(cosine(p.x), sine(p.y)); }

VARIATION(v_blade) {
  vec2 u = cis(w * length(p) * random());
  return w * p.x * vec2(u.x + u.y, u.x - u.y);
}

VARIATION(v_secant) { return vec2(w * p.x, 1.0 / cosine(w * length(p))); }

VARIATION(v_secant2) {
  float c = cosine(w * length(p));
  return w * vec2(p.x, 1.0 / c + (c < 0.0 ? 1.0 : -1.0));
}

VARIATION(v_twintrian) {
  vec2 u = cis(w * length(p) * random());
  float t = u.y == 0.0 ? -30.0 : 2.0 * log(abs(u.y)) / log(10.0) + u.x;
  return w * p.x * vec2(t, t - PI * u.y);
}

VARIATION(v_cross) { return w * p / length(vec2((p.x - p.y) * (p.x + p.y), 1e-5)); }

// Later variations

VARIATION(v_disc2) {
  vec2 twist = cis(k.y) - vec2(1.0, 0.0);
  twist *= 1.0 + k.y - clamp(k.y, -2.0 * PI, 2.0 * PI);
  return w * theta(p) / PI * (cis(PI * k.x * (p.x + p.y)).yx + twist);
}

VARIATION(v_super_shape) {
  vec3 n = more(1).xyz; // n2, n3 and the holes
  vec2 u = abs(cis(0.25 * (k.y * phi(p) + PI)));
  float r = mix(length(p), random(), clamp(k.x, 0.0, 1.0)) - n.z;
  return w * r * raised(raised(u.x, n.x) + raised(u.y, n.y), -1.0 / k.z) * normalize(p);
}

VARIATION(v_flower) { return w * (random() - k.y) * cosine(k.x * phi(p)) * normalize(p); }
VARIATION(v_conic) { return w * (random() - k.y) * k.x / (1.0 + k.x * normalize(p).x) * normalize(p); }

VARIATION(v_parabola) {
  vec2 u = cis(length(p));
  float x = u.y * u.y * random();
  return w * k.xy * vec2(x, u.x * random());
}

VARIATION(v_bent2) { return w * p * mix(k.xy, vec2(1.0), step(0.0, p)); }

VARIATION(v_bipolar) {
  vec2 focus = vec2(1.0, 0.0);
  float turns = phi(vec2(dot(p, p) - 1.0, 2.0 * p.y)) / PI - k.x;
  if (abs(turns) > 1.0) turns = mod(turns + 1.0, 2.0) - 1.0;
  return w * vec2(log(distance(p, -focus) / distance(p, focus)) / PI, turns);
}

VARIATION(v_boarders) {
  vec2 offset = p - roundEven(p);
  float push = random() < 0.75 ? 0.25 / max(abs(offset.x), abs(offset.y)) : 0.0;
  return w * (roundEven(p) + (0.5 + push) * offset);
}

VARIATION(v_butterfly) {
  vec2 q = vec2(p.x, 2.0 * p.y);
  return 4.0 * w * q * sqrt(abs(p.x * p.y) / (3.0 * PI * (dot(q, q) + TINY)));
}

VARIATION(v_cell) {
  vec2 cell = floor(p / k.x);
  vec2 moved = abs(2.0 * cell + 0.5) - 0.5; // The cells 0, -1, 1, -2 become 0, 1, 2, 3.
  return w * conjugate(p + (moved - cell) * k.x);
}

VARIATION(v_cpow) { return w * expOf((times(logOf(p), k.xy) + vec2(0.0, 2.0 * PI * floor(k.z * random()))) / k.z); }

VARIATION(v_curve) {
  vec2 lengths = vec2(k.z, more(1).x);
  return w * (p + k.xy * exp(-min(p.yx * p.yx / max(lengths * lengths, 1e-20), 80.0)));
}

// Returns the elliptic coordinates of p, with foci at (-1, 0) and (1, 0): a logarithm of the ellipse, and a cosine.
vec2 confocal(vec2 p) {
  float major = max(1.0, 0.5 * (distance(p, vec2(1.0, 0.0)) + distance(p, vec2(-1.0, 0.0))));
  return vec2(log(major + sqrt(major - 1.0)), clamp(p.x / major, -1.0, 1.0));
}

vec2 legs(float c) { return vec2(c, sqrt(1.0 - c * c)); }

VARIATION(v_edisc) {
  vec2 e = confocal(p);
  return w / 11.57034632 * cosOf(vec2(p.y > 0.0 ? -e.x : e.x, phi(legs(e.y))));
}

VARIATION(v_elliptic) {
  vec2 e = confocal(p);
  return 2.0 * w / PI * vec2(theta(legs(e.y)), p.y > 0.0 ? e.x : -e.x);
}

VARIATION(v_escher) { return w * expOf(times(logOf(p), 0.5 * (cis(k.x) + vec2(1.0, 0.0)))); }

VARIATION(v_foci) {
  float x = clamp(p.x, -40.0, 40.0);
  return w * vec2(sinh(x), sine(p.y)) / (cosh(x) - cosine(p.y));
}

VARIATION(v_lazysusan) {
  vec2 middle = conjugate(k.xy);
  vec2 q = p - middle;
  float r = length(q);
  return middle + w * (r < w ? times(q, cis(k.z + more(1).x * (w - r))) : q * (1.0 + more(1).y / r));
}

VARIATION(v_loonie) { return w * p * (dot(p, p) < w * w ? sqrt(w * w / dot(p, p) - 1.0) : 1.0); }

VARIATION(v_pre_blur) {
  float r = w * bell();
  p += r * randomDirection();
  return vec2(0.0);
}

float wrapped(float x, float limit) {
  return x > limit ? remainder(x + limit, 2.0 * limit) - limit : x < -limit ? limit - remainder(limit - x, 2.0 * limit) : x;
}

VARIATION(v_modulus) { return w * vec2(wrapped(p.x, k.x), wrapped(p.y, k.y)); }

VARIATION(v_oscilloscope) {
  float trace = k.x + k.z * exp(-abs(p.x) * more(1).x) * cosine(2.0 * PI * k.y * p.x);
  return w * (abs(p.y) <= trace ? conjugate(p) : p);
}

VARIATION(v_polar2) { return w / PI * vec2(theta(p), logOf(p).x); }
VARIATION(v_popcorn2) { return w * (p + k.xy * sine(vec2(tangent(k.z * p.y), tangent(k.z * p.x)))); }
VARIATION(v_scry) { return normalize(p) / (dot(p, p) + 1.0 / (w + TINY)); }
VARIATION(v_separation) { return w * (-signs(-p) * sqrt(p * p + k.xy * k.xy) - p * vec2(k.z, more(1).x)); }
VARIATION(v_split) { return w * p * signs(vec2(cosine(PI * k.y * p.y), cosine(PI * k.x * p.x))); }
VARIATION(v_splits) { return w * (p + signs(p) * k.xy); }

VARIATION(v_stripes) {
  float offset = p.x - floor(p.x + 0.5);
  return w * (p + vec2(-k.x * offset, k.y * offset * offset));
}

// Returns the direction of an angle, after `count` wedges of the angle `gap` have been put into the circle.
vec2 wedged(float angle, float gap, float count) {
  float wedges = count * angle / (2.0 * PI);
  return cis(angle + gap * (floor(wedges + 0.5) - wedges));
}

VARIATION(v_wedge) { return w * (length(p) + k.z) * wedged(phi(p) + more(1).x * length(p), k.x, k.y); }

VARIATION(v_wedge_julia) {
  float root = floor(abs(k.z) * random());
  return w * raised(length(p), more(1).x / k.z) * wedged((phi(p) + 2.0 * PI * root) / k.z, k.x, k.y);
}

VARIATION(v_wedge_sph) {
  float r = 1.0 / (length(p) + TINY);
  return w * (r + k.z) * wedged(phi(p) + more(1).x * r, k.x, k.y);
}

VARIATION(v_whorl) { return w * times(p, cis((length(p) < w ? k.x : k.y) / (w - length(p)))); }
VARIATION(v_waves2) { return w * (p + k.xy * sine(p.yx * vec2(k.z, more(1).x))); }

// Functions of a complex number. Exchanging x and y turns a circular function into a hyperbolic one.
VARIATION(v_exp) { return w * expOf(p); }
VARIATION(v_log) { return w * logOf(p); }
VARIATION(v_sin) { return w * sinOf(p); }
VARIATION(v_cos) { return w * cosOf(p); }
VARIATION(v_tan) { return w * over(sinOf(tamed(p)), cosOf(tamed(p))); }
VARIATION(v_sec) { return w * over(vec2(1.0, 0.0), cosOf(tamed(p))); }
VARIATION(v_csc) { return w * over(vec2(1.0, 0.0), sinOf(tamed(p))); }
VARIATION(v_cot) { return w * over(cosOf(tamed(p)), sinOf(tamed(p))); }
VARIATION(v_sinh) { return w * sinOf(p.yx).yx; }
VARIATION(v_cosh) { return w * conjugate(cosOf(p.yx)); }
VARIATION(v_tanh) { return w * over(sinOf(tamed(p.yx)), cosOf(tamed(p.yx))).yx; }
VARIATION(v_sech) { return w * over(vec2(1.0, 0.0), conjugate(cosOf(tamed(p.yx)))); }
VARIATION(v_csch) { return w * over(vec2(1.0, 0.0), sinOf(tamed(p.yx)).yx); }
// In flam3 this is the conjugate of coth.
VARIATION(v_coth) { return w * over(cosOf(tamed(p.yx)), sinOf(tamed(p.yx))).yx * vec2(-1.0, 1.0); }

VARIATION(v_auger) { return w * (p + vec2(k.z, 1.0) * k.y * sine(k.x * p.yx) * (0.5 * more(1).x + abs(p))); }

VARIATION(v_flux) {
  vec2 left = p + vec2(w, 0.0), right = p - vec2(w, 0.0);
  return w * (2.0 + k.x) * sqrt(length(left) / length(right)) * cis(0.5 * (phi(right) - phi(left)));
}

VARIATION(v_mobius) {
  vec4 m = more(1);
  return w * over(times(k.xy, p) + vec2(k.z, m.x), times(m.yz, p) + vec2(m.w, more(2).x));
}

VARIATION(v_hemisphere) { return w * p / sqrt(dot(p, p) + 1.0); }
