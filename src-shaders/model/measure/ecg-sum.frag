// Sums the shares of ecg.frag over a square of BLOCK x BLOCK texels. The host finishes the work in float64.
#define ABUBU_SHORT_LOOPS
uniform sampler2D shares;
uniform ivec3 band;
out vec4 sum;

void main() {
  ivec2 corner = (ivec2(gl_FragCoord.xy) - ivec2(0, band.x)) * BLOCK, size = textureSize(shares, 0);
  sum = vec4(0.0);
  for (int y = 0; y < BLOCK; y++) {
    vec4 row = vec4(0.0);
    for (int x = 0; x < BLOCK; x++) {
      ivec2 at = corner + ivec2(x, y);
      vec4 share = texelFetch(shares, min(at, size - 1), 0);
      if (at.x < size.x && at.x + at.y * size.x < SLOTS) row += share; // A volume's last row is padded.
    }
    sum += row;
  }
}
