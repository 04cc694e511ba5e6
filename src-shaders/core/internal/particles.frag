// A particle's disc, with an edge that is smoothed over one pixel.
uniform float radius, opacity;
flat in vec2 centre;
flat in vec3 shade;
out vec4 colour;

void main() {
  colour = vec4(shade, opacity * clamp(radius + 0.5 - distance(gl_FragCoord.xy, centre), 0.0, 1.0));
}
