// Puts a ring of rows in the order of time. Rows that are not recorded yet are NaN.
uniform sampler2D ring;
uniform int oldest, filled;
out float value;

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
  float recorded = texelFetch(ring, ivec2(at.x, (at.y + oldest) % textureSize(ring, 0).y), 0).r;
  value = uintBitsToFloat(at.y < filled ? floatBitsToUint(recorded) : 0x7fc00000u);
}
