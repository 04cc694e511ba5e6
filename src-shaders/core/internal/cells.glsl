// Stretches a field over a picture. A pixel that covers several cells shows the mean of their colours.
float source(ivec3 cell);
bool source_inside(ivec3 cell);
ivec3 source_size();

uniform vec3 nonFinite, masked;
uniform vec2 pixels;
uniform int samplesAcross, samplesUp; // Constants, so that an enlarged field needs no loop.
out vec4 colour;

vec3 shade(ivec3 cell);

// Drivers may optimise isnan and isinf away.
bool finite(float value) { return (floatBitsToUint(value) & 0x7f800000u) != 0x7f800000u; }

void main() {
  vec2 cellsPerPixel = vec2(source_size().xy) / pixels;
  ivec2 samples = ivec2(samplesAcross, samplesUp);
  vec3 sum = vec3(0.0);
  for (int j = 0; j < samples.y; j++) {
    for (int i = 0; i < samples.x; i++) {
      vec2 at = floor(gl_FragCoord.xy) + (vec2(i, j) + 0.5) / vec2(samples);
      sum += shade(ivec3(ivec2(at * cellsPerPixel), source_size().z / 2));
    }
  }
  colour = vec4(sum / float(samples.x * samples.y), 1.0);
}
