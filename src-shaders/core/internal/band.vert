// Covers a band of rows.
uniform ivec3 band; // its first row, its height, and the target's height
in vec4 position;

void main() {
  gl_Position = vec4(2.0 * vec2(position.x, (float(band.x) + float(band.y) * position.y) / float(band.z)) - 1.0, 0.0, 1.0);
}
