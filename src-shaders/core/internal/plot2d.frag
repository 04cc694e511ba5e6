// Colours a field. A pixel that covers several cells shows the mean of their colours.
float source(ivec3 cell);
bool source_inside(ivec3 cell);
ivec3 source_size();

uniform sampler2D colours;
uniform vec2 range; // the value at the colormap's start, and 1 / its span
uniform vec3 nonFinite, masked;
uniform vec2 pixels;
uniform ivec2 samples;
out vec4 colour;

vec3 shade(ivec3 cell) {
  float value = source(cell);
  if (!source_inside(cell)) return masked;
  if ((floatBitsToUint(value) & 0x7f800000u) == 0x7f800000u) return nonFinite;
  return texture(colours, vec2(clamp((value - range.x) * range.y, 0.0, 1.0), 0.5)).rgb;
}

void main() {
  vec2 cellsPerPixel = vec2(source_size().xy) / pixels;
  vec3 sum = vec3(0.0);
  for (int j = 0; j < samples.y; j++) {
    for (int i = 0; i < samples.x; i++) {
      vec2 at = floor(gl_FragCoord.xy) + (vec2(i, j) + 0.5) / vec2(samples);
      sum += shade(ivec3(ivec2(at * cellsPerPixel), 0));
    }
  }
  colour = vec4(sum / float(samples.x * samples.y), 1.0);
}
