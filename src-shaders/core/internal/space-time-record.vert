// Covers a band of rows.
uniform vec2 band; // its bottom and its height, as shares of the target's
in vec4 position;

void main() {
  gl_Position = vec4(2.0 * vec2(position.x, band.x + band.y * position.y) - 1.0, 0.0, 1.0);
}
