// Sums up one BLOCK x BLOCK square of a field. The host finishes the work in float64.
#define ABUBU_SHORT_LOOPS
float source(ivec3 cell);
bool source_inside(ivec3 cell);
ivec3 source_size();

// The least and the greatest finite value; their sum / BLOCK²; the first non-finite cell's place and kind, or BLOCK².
out vec4 summary;

// 0 for infinity, 1/4 for its negative, and 1/2 for NaN.
float kind(uint bits) { return (bits & 0x7fffffu) != 0u ? 0.5 : 0.25 * float(bits >> 31); }

void main() {
  const float CELLS = float(BLOCK * BLOCK);
  ivec3 corner = ivec3(ivec2(gl_FragCoord.xy) * BLOCK, 0);
  summary = vec4(3.4028235e38, -3.4028235e38, 0.0, CELLS);
  for (int y = 0; y < BLOCK; y++) {
    float row = 0.0;
    for (int x = 0; x < BLOCK; x++) {
      ivec3 cell = corner + ivec3(x, y, 0);
      float value = source(cell);
      // Tests the bits, because a compiler may assume that isnan is false.
      bool finite = (floatBitsToUint(value) & 0x7f800000u) != 0x7f800000u;
      bool counts = source_inside(cell) && cell.x + cell.y * source_size().x < SLOTS; // A volume's last row is padded.
      if (counts && finite) {
        summary.xy = vec2(min(summary.x, value), max(summary.y, value));
        row += value / CELLS;
      }
      if (counts && !finite) summary.w = min(summary.w, float(y * BLOCK + x) + kind(floatBitsToUint(value)));
    }
    summary.z += row;
  }
}
