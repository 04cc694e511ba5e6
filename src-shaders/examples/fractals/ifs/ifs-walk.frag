// Random iteration: each texel is a point that takes some steps, each by a map chosen at random.
#include "../particles/random.glsl"

uniform sampler2D walkers;
uniform sampler2D maps; // one row for each map: four columns of the matrix, the shift, and the cumulative probability
uniform int count, steps;
out vec4 next;

vec4 part(int map, int column) { return texelFetch(maps, ivec2(column, map), 0); }

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy);
  uint stream = streamOf(uint(texel.y * textureSize(walkers, 0).x + texel.x));
  next = texelFetch(walkers, texel, 0);
  for (int i = 0; i < steps; i++) {
    float drawn = nextRandom(stream);
    int map = 0;
    for (int last = count - 1; map < last; ) {
      int middle = (map + last) / 2;
      if (drawn < part(middle, 5).r) last = middle; else map = middle + 1;
    }
    next = mat4(part(map, 0), part(map, 1), part(map, 2), part(map, 3)) * next + part(map, 4);
  }
}
