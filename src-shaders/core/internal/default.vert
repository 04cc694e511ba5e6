// Covers the target, and gives the coordinates under each of the names that Abubu.js shaders use.
in vec4 position;
out vec2 cc, pixPos, pixelPosition;
out vec3 pixCrd;

void main() {
  cc = pixPos = pixelPosition = position.xy;
  pixCrd = position.xyz;
  gl_Position = vec4(2.0 * position.xy / position.w - 1.0, 0.0, 1.0); // The viewport is w times the target.
}
