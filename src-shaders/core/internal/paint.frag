// Writes a value into the cells of a disc. Solver masks the channels that are not the field's.
uniform vec2 centre;  // in cells
uniform float radius; // in cells
uniform float value;
uniform int lanes, lane;
out vec4 painted;

void main() {
  vec2 at = vec2(floor(gl_FragCoord.x) * float(lanes) + float(lane) + 0.5, gl_FragCoord.y);
  if (distance(at, centre) > radius && floor(at) != floor(centre)) discard;
  painted = vec4(value);
}
