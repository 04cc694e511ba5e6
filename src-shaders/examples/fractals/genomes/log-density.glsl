// Draves and Reckase's log-density rule: a pixel keeps its mean colour, and its strength is the logarithm of its density.
uniform float densityPerPoint;

vec4 logDensity(vec4 sum) {
  float density = sum.a * densityPerPoint;
  // Float32 would lose a small density beside the 1.
  float level = density < 0.01 ? density * (1.0 - 0.5 * density) : log(1.0 + density);
  return sum.a > 1e-20 ? sum * (level / sum.a) : vec4(0.0);
}
