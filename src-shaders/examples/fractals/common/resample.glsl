// Fills a picture with the mean of colourAt over the samples that each pixel covers.
uniform vec2 samplesPerPixel;
out vec4 colour;

vec3 colourAt(ivec2 at);

void main() {
  ivec2 count = ivec2(clamp(ceil(samplesPerPixel - 1e-3), 1.0, 16.0));
  vec3 sum = vec3(0.0);
  for (int j = 0; j < count.y; j++) {
    for (int i = 0; i < count.x; i++) {
      sum += colourAt(ivec2((floor(gl_FragCoord.xy) + (vec2(i, j) + 0.5) / vec2(count)) * samplesPerPixel));
    }
  }
  colour = vec4(sum / float(count.x * count.y), 1.0);
}
