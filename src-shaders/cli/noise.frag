// Values for a benchmark to copy. A card would compress an even texture, and so seem faster than its memory.
out vec4 noise;

void main() {
  uvec4 bits = (uint(gl_FragCoord.x) + (uint(gl_FragCoord.y) << 16)) * 4u + uvec4(0u, 1u, 2u, 3u);
  bits = (bits ^ (bits >> 16)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15)) * 0x846ca68bu;
  noise = vec4(bits >> 8);
}
