// One point, on the next free texel of a probe's buffer.
uniform float place; // in clip space

void main() {
  gl_PointSize = 1.0;
  gl_Position = vec4(place, 0.0, 0.0, 1.0);
}
