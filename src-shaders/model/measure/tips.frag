// Finds, in one block of BLOCK x BLOCK squares, which is 4 x 4, the points where a contour meets the same contour of a moment earlier.
// A square lies between the centres of four cells, and both fields are bilinear in it.
#define ABUBU_SHORT_LOOPS // At most 16 iterations.
float now(ivec3 cell);
bool now_inside(ivec3 cell);
vec4 abubu_four_now(ivec3 cell);
vec4 abubu_four_earlier(ivec3 cell);
float earlier(ivec3 cell);

uniform float level;
uniform ivec3 band;
uniform ivec2 seam; // the last cell of a periodic axis, whose square reaches round to the first; otherwise -1
out vec4 tips; // up to three places, packed as TipBlocks reads them, and the number found

// A tip on the edge between two squares is found in both, rather than in neither. The host merges such twins.
const float EDGE = 1e-3;

// The coefficients of 1, x, y and xy.
vec4 bilinear(vec4 c) { return vec4(c.x, c.y - c.x, c.z - c.x, (c.w - c.z) - (c.y - c.x)); }

void tryRoot(float x, vec4 f, vec4 g, vec2 square) {
  float fy = f.z + f.w * x, gy = g.z + g.w * x;
  float y = abs(fy) > abs(gy) ? -(f.x + f.y * x) / fy : -(g.x + g.y * x) / gy;
  if (!(x >= -EDGE && x <= 1.0 + EDGE && y >= -EDGE && y <= 1.0 + EDGE)) return;
  vec2 place = round((square + clamp(vec2(x, y), 0.0, 1.0)) * (4000.0 / float(BLOCK)));
  float turn = (f.y + f.w * y) * gy - fy * (g.y + g.w * y);
  tips = vec4((1.0 + place.x + 4096.0 * place.y) * (turn > 0.0 ? 1.0 : -1.0), tips.xy, tips.w + 1.0);
}

bool changesSign(vec4 corners) { return any(lessThan(corners, vec4(0.0))) && !all(lessThan(corners, vec4(0.0))); }

void search(ivec3 at, vec2 square) {
  ivec3 d = ivec3(at.x == seam.x ? 0 : at.x + 1, at.y == seam.y ? 0 : at.y + 1, 0);
  ivec3 b = ivec3(d.x, at.y, 0), c = ivec3(at.x, d.y, 0);
  vec4 present = vec4(now(at), now(b), now(c), now(d)) - level;
  vec4 past = vec4(earlier(at), earlier(b), earlier(c), earlier(d)) - level;
  if (!(now_inside(at) && now_inside(b) && now_inside(c) && now_inside(d))) return;
  if (!(changesSign(present) && changesSign(past) && changesSign(present - past))) return;
  // The change vanishes at the same points, and crosses the contour at a wider angle.
  vec4 f = bilinear(present), g = bilinear(present - past);
  float q2 = g.y * f.w - g.w * f.y, q1 = g.x * f.w + g.y * f.z - g.z * f.y - g.w * f.x, q0 = g.x * f.z - g.z * f.x;
  float discriminant = q1 * q1 - 4.0 * q2 * q0;
  if (discriminant <= 0.0) return;
  float q = -0.5 * (q1 + (q1 < 0.0 ? -1.0 : 1.0) * sqrt(discriminant));
  tryRoot(q0 / q, f, g, square);
  if (q2 != 0.0) tryRoot(q / q2, f, g, square);
}

// For the five cells from `at` on, a bit each for being below the level now; then for that earlier; then for having fallen.
int signs(ivec3 at) {
  ivec3 fifth = at + ivec3(BLOCK, 0, 0);
  vec4 present = abubu_four_now(at), past = abubu_four_earlier(at);
  vec4 bits = vec4(lessThan(present, vec4(level))) + 32.0 * vec4(lessThan(past, vec4(level))) + 1024.0 * vec4(lessThan(present, past));
  float last = float(now(fifth) < level) + 32.0 * float(earlier(fifth) < level) + 1024.0 * float(now(fifth) < earlier(fifth));
  return int(dot(bits, vec4(1.0, 2.0, 4.0, 8.0)) + 16.0 * last);
}

// A bit for each of the four squares between two rows, set if all three signs change in it. Few squares have that.
int candidates(int lower, int upper) {
  int some = lower | upper, every = lower & upper;
  int changes = (some | some >> 1) & ~(every & every >> 1);
  return changes & changes >> 5 & changes >> 10 & 15;
}

void main() {
  ivec3 corner = ivec3((ivec2(gl_FragCoord.xy) - ivec2(0, band.x)) * BLOCK, 0), up = ivec3(0, 1, 0);
  tips = vec4(0.0);
  int a = signs(corner), b = signs(corner + up), c = signs(corner + 2 * up), d = signs(corner + 3 * up);
  int left = candidates(a, b) | candidates(b, c) << 4 | candidates(c, d) << 8 | candidates(d, signs(corner + 4 * up)) << 12;
  // The signs do not reach across a seam, so all its squares are searched.
  ivec2 last = seam - corner.xy;
  if (last.x >= 0 && last.x < BLOCK) left |= 0x1111 << last.x;
  if (last.y >= 0 && last.y < BLOCK) left |= 15 << 4 * last.y;
  while (left != 0) {
    int lowest = left & -left, index = (floatBitsToInt(float(lowest)) >> 23) - 127;
    ivec2 square = ivec2(index & 3, index >> 2);
    search(corner + ivec3(square, 0), vec2(square));
    left -= lowest;
  }
}
