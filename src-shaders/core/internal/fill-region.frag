// Writes a value into the cells of a region. The pass masks the channels that are not the field's.
uniform usampler2D region; // a bit for each cell, and 32 cells of a row in each texel
uniform float value;
uniform int lanes, lane;
out vec4 filled;

void main() {
  int x = int(gl_FragCoord.x) * lanes + lane;
  if ((texelFetch(region, ivec2(x >> 5, gl_FragCoord.y), 0).r >> uint(x & 31) & 1u) == 0u) discard;
  filled = vec4(value);
}
