// Density estimation: each pixel is spread as a Gaussian, whose radius shrinks as the pixel's count grows.
#include "log-density.glsl"

uniform sampler2D sums;
uniform vec2 radii; // the least and the greatest, in pixels; a radius of 1 spreads nothing
uniform float curve;
uniform ivec2 band; // the rows of this pass
out vec4 estimate;

void main() {
  ivec2 here = ivec2(gl_FragCoord.xy);
  if (here.y < band.x || here.y >= band.y) discard;
  ivec2 last = textureSize(sums, 0) - 1;
  int reach = int(ceil(radii.y)) - 1;
  vec4 total = vec4(0.0);
  for (int j = -reach; j <= reach; j++) {
    int across = min(reach, int(sqrt(radii.y * radii.y - float(j * j))));
    for (int i = -across; i <= across; i++) {
      // The picture is mirrored at its edges, so that they do not darken.
      vec4 sum = texelFetch(sums, max(last - abs(last - abs(here + ivec2(i, j))), 0), 0);
      float radius = max(radii.x, radii.y * pow(max(1.0, ceil(sum.a)), -curve));
      float decay = -4.5 / (radius * radius);
      // The sum of the Gaussian over a row of pixels: its first terms if it is narrow, and its integral if it is wide.
      float q = exp(decay);
      float weights = max(1.0 + 2.0 * q * (1.0 + q * q * q), 0.83554 * radius);
      float weight = radius > 1.0 ? exp(decay * float(i * i + j * j)) / (weights * weights) : float(i == 0 && j == 0);
      total += weight * logDensity(sum);
    }
  }
  estimate = total;
}
