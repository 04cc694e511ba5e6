// Iterates z <- z^2 + c from z = c, where c is the pixel's point of the complex plane.
in vec2 cc;          // the pixel's place in the picture, from 0 to 1
uniform vec2 centre; // of the view
uniform vec2 size;   // the view's width and height
uniform int iterations;
out vec2 result;     // (count, shade)

const float RADIUS = 3.0; // z has escaped once it is farther than this from 0

void main() {
  vec2 c = centre + (cc - 0.5) * size;
  vec2 z = c;
  int count = 0;
  for (; count < iterations; count++) {
    z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
    if (dot(z, z) > RADIUS * RADIUS) break;
  }
  // How far z overshot the radius gives the count a fraction, which smooths the bands of colour.
  float smoothCount = float(count) + 1.0 - log2(log(length(z)) / log(RADIUS));
  // The shade swings between 0 and 1, more slowly at the high counts of a zoom. Inside the set it is NaN.
  float shade = 0.5 - 0.5 * cos(0.5 * sqrt(max(smoothCount, 0.0)));
  result = vec2(count, count < iterations ? shade : uintBitsToFloat(0x7fc00000u));
}
