// Turns sums into colours, with the meanings that flam3 gives to the numbers of a file.
#include "../common/resample.glsl"
#include "log-density.glsl"

uniform sampler2D canvas;
uniform bool estimated; // whether the canvas holds logarithms already
uniform float filterRadius, brightness, gamma, threshold, vibrancy, highlightPower;
uniform vec3 background;

vec4 filtered(ivec2 at) {
  int reach = int(1.5 * filterRadius + 0.5);
  vec4 total = vec4(0.0);
  float weights = 0.0;
  for (int j = -reach; j <= reach; j++) {
    for (int i = -reach; i <= reach; i++) {
      vec4 sum = texelFetch(canvas, clamp(at + ivec2(i, j), ivec2(0), textureSize(canvas, 0) - 1), 0);
      float weight = exp(-2.0 * float(i * i + j * j) / max(filterRadius * filterRadius, 1e-6));
      total += weight * (estimated ? sum : logDensity(sum));
      weights += weight;
    }
  }
  return total / weights;
}

// A colour beyond white keeps its hue and pales if the power is 0 or more. At -1 or less, each channel is clipped.
vec3 withHighlights(vec3 rgb) {
  float peak = max(rgb.r, max(rgb.g, rgb.b));
  if (peak <= 1.0) return rgb;
  return highlightPower >= 0.0
      ? mix(vec3(1.0), rgb / peak, pow(peak, -highlightPower))
      : mix(rgb / peak, rgb, min(1.0, -highlightPower));
}

vec3 colourAt(ivec2 at) {
  vec4 level = brightness * 268.0 / 256.0 * filtered(at);
  if (level.a < 1e-30) return clamp(background, 0.0, 1.0);
  // Below the threshold, the curve of gamma gives way to a straight line, which keeps noise dark.
  float alpha = pow(level.a, 1.0 / gamma);
  if (level.a < threshold) alpha = mix(level.a * pow(threshold, 1.0 / gamma - 1.0), alpha, level.a / threshold);
  vec3 vivid = withHighlights(vibrancy * alpha * level.rgb / level.a);
  vec3 pale = (1.0 - vibrancy) * pow(max(level.rgb, 1e-30), vec3(1.0 / gamma));
  return clamp(vivid + pale + (1.0 - min(alpha, 1.0)) * background, 0.0, 1.0);
}
