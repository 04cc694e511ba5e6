// Covers one tile of the target.
in vec4 position;
uniform vec4 tile; // its corner and size, as fractions of the target

void main() { gl_Position = vec4(2.0 * (tile.xy + position.xy * tile.zw) - 1.0, 0.0, 1.0); }
