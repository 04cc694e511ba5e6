// Each texel is a point of the chaos game: its x and y, its place in the palette, and its last transform.
#include "xform.glsl"

uniform sampler2D points;
uniform sampler2D chances; // the cumulative chances of the next transform, in a row for each last one
uniform bool fresh;
uniform int steps;
out vec4 next;

int choose(int last) {
  float drawn = random();
  int low = 0;
  for (int high = textureSize(chances, 0).x - 1; low < high; ) {
    int middle = (low + high) / 2;
    if (drawn < texelFetch(chances, ivec2(middle, last), 0).r) high = middle; else low = middle + 1;
  }
  return low;
}

vec2 anywhere() {
  float x = random();
  return 2.0 * vec2(x, random()) - 1.0;
}

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy);
  stream = streamOf(2u * uint(texel.y * textureSize(points, 0).x + texel.x));
  next = texelFetch(points, texel, 0);
  if (fresh) {
    next.xy = anywhere();
    next.zw = vec2(random(), textureSize(chances, 0).x);
  }
  // A point that is lost starts again and repeats its step. After five losses in a row, the step counts all the same.
  for (int done = 0, losses = 0; done < steps; ) {
    int xform = choose(int(next.w));
    next.xyz = transformed(xform, next.xyz);
    bool lost = isLost(next.xy);
    if (lost) next.xy = anywhere();
    losses = lost ? (losses + 1) % 5 : 0;
    if (losses == 0) {
      next.w = float(xform);
      done++;
    }
  }
}
