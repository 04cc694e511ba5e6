// Looks through the tissue, front to back: its glass, a mist where the field is high, and a lit sheet wherever the
// field crosses the middle of its range.
#include "shading.glsl"
uniform sampler2D values; // from volume-unpack.frag

const vec3 GLASS = vec3(0.42, 0.46, 0.54);
const float PACE = DRAFT == 1 ? 1.2 : 0.6; // samples a step

vec4 seen = vec4(0.0);

void layer(vec3 tint, float alpha) { seen += (1.0 - seen.a) * alpha * vec4(tint, 1.0); }

float placeAt(vec3 p, float otherwise) {
  vec2 value = sampleAt(values, p).rg;
  return (value.r + 0.02 * otherwise) / (value.g + 0.02);
}

// A sheet has the colour just behind it, so that a steep front differs from a gentle back.
void sheet(vec3 p, vec3 ray) {
  vec3 slope = vec3(0.0);
  for (int i = 0; i < 4; i++) { // The corners of a tetrahedron.
    vec3 aside = 2.0 * vec3(i & 1, i >> 1, (i ^ i >> 1) & 1) - 1.0;
    slope += aside * placeAt(p + 1.2 * coarseness * aside, 0.5);
  }
  vec3 normal = normalize(slope - 1e-4 * ray);
  vec2 lit = light(faceforward(normal, ray, normal), ray);
  float edge = 1.0 - abs(dot(normal, ray));
  vec3 tint = colourOf(max(placeAt(p + 2.0 * coarseness * normal, 0.5), 0.5));
  float within = 1.0 - smoothstep(-0.4, 0.0, clearance(p) / coarseness);
  layer(tint * lit.x + lit.y, within * min(opacity * (1.2 + 0.8 * edge), 1.0));
}

void main() {
  vec4 hit = texelFetch(hits, ivec2(gl_FragCoord.xy), 0), strand = filament();
  vec3 ray = rayThrough(cc);
  float end = min(hit.y, strand.a), t = opacity > 0.0 ? hit.x : end;
  float density = 5.0 * opacity * opacity / radius, previous = -1.0, stride = 0.0;
  layer(GLASS, hit.z);
  // The sheets are lit outside the inner loop, where rays that run in step do not all pay for one that needs it.
  for (int sheets = 0; sheets < 16 && t < end && seen.a < 0.98; sheets++) {
    float crossing = -1.0;
    while (t < end && crossing < 0.0) {
      vec4 value = sampleAt(values, eye + t * ray);
      float gap = 16.0 * value.b - 2.0, place = value.r / max(value.g, 1e-3);
      bool valid = value.g > 0.05;
      if (valid && previous >= 0.0 && (place < 0.5) != (previous < 0.5)) {
        crossing = t - stride * (place - 0.5) / (place - previous);
      }
      previous = valid ? place : -1.0;
      stride = coarseness * max(gap - 0.5, PACE);
      float mist = max(smoothstep(0.3, 0.7, place) * value.g, value.a);
      layer(value.a > value.g ? nonFinite : colourOf(place), 1.0 - exp(-density * mist * min(stride, end - t)));
      t += stride;
    }
    if (crossing >= 0.0) sheet(eye + crossing * ray, ray);
  }
  if (strand.a < farthest) {
    colour = vec4(mix(seen.rgb + (1.0 - seen.a) * strand.rgb, strand.rgb, 0.5), 1.0); // Never quite hidden.
  } else {
    layer(GLASS, hit.w);
    colour = vec4(seen.rgb + (1.0 - seen.a) * background, 1.0);
  }
}
