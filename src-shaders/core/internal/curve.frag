// How much of the pixel a segment with round ends covers. Segments are combined by their maximum, so joints do not darken.
uniform float halfWidth;
flat in vec4 ends;
out float coverage;

void main() {
  vec2 run = ends.zw - ends.xy, from = gl_FragCoord.xy - ends.xy;
  float along = clamp(dot(from, run) / max(dot(run, run), 1e-12), 0.0, 1.0);
  coverage = clamp(halfWidth + 0.5 - distance(from, along * run), 0.0, 1.0);
}
