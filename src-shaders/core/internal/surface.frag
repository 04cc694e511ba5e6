// Colours the places that surface-cast.frag found, from the cells round each that exist.
#include "shading.glsl"
float source(ivec3 cell);
bool source_inside(ivec3 cell);

// A draft interpolates linearly. A quadratic B-spline costs more, and smooths a front that is one cell wide.
const int TAPS = DRAFT == 1 ? 2 : 3;

vec3 kernel(vec3 gap) {
  if (DRAFT == 1) return max(1.0 - gap, 0.0);
  return mix(0.75 - gap * gap, 0.5 * (1.5 - gap) * (1.5 - gap), step(0.5, gap));
}

vec3 colourAt(vec3 p) {
  ivec3 corner = ivec3(floor(p - 0.5 * float(TAPS - 1)));
  float sum = 0.0, finite = 0.0, lost = 0.0;
  for (int i = 0; i < TAPS * TAPS * TAPS; i++) {
    ivec3 cell = corner + ivec3(i % TAPS, i / TAPS % TAPS, i / (TAPS * TAPS));
    vec3 along = kernel(abs(vec3(cell) + 0.5 - p));
    float weight = source_inside(cell) ? along.x * along.y * along.z : 0.0, value = source(cell);
    if ((floatBitsToUint(value) & 0x7f800000u) == 0x7f800000u) {
      lost += weight;
    } else {
      sum += weight * value;
      finite += weight;
    }
  }
  if (lost > finite) return nonFinite;
  return finite > 0.0 ? colourOf((sum / finite - range.x) * range.y) : vec3(0.85);
}

void main() {
  vec4 hit = texelFetch(hits, ivec2(gl_FragCoord.xy), 0), strand = filament();
  colour = vec4(strand.a < farthest ? strand.rgb : background, 1.0);
  if (hit.a == 0.0 || strand.a < distance(eye, hit.xyz)) return;
  float highlight = floor((hit.a - 1.0) / 1024.0), share = hit.a - 1.0 - 1024.0 * highlight;
  colour.rgb = (colourAt(hit.xyz) * share + highlight) / 1023.0;
}
