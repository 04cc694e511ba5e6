// Takes several steps in one dispatch. A work group loads a tile of texels with a margin, and steps it in shared memory.
// Each step spoils one more cell of the margin, and only the texels within the margin are stored. A single step runs the
// same code with a narrower margin, so results do not depend on how steps are grouped.
//
// Define MOST_STEPS, and include this file after planes.glsl and before model.glsl.
#ifndef ABUBU_TILES
#define ABUBU_TILES
#define ABUBU_SHORT_LOOPS

const ivec2 TILE = ivec2(gl_WorkGroupSize.xy);

uniform int steps;
uniform ivec2 margin;
uniform float dithers[MOST_STEPS];
float presentDither;
#define DITHER presentDither

// The place in the tile of a texel near the invocation's own. At the tile's rim it is a wrong one, which spoils the margin.
int placeInTile(ivec2 texel) {
  ivec2 place = clamp(ivec2(gl_LocalInvocationID.xy) + stopped(texel) - ownTexel, ivec2(0), TILE - 1);
  return place.x + TILE.x * place.y;
}

// The generated shader defines these.
void load();
void share();
void compute();
void store();

void main() {
  ivec2 place = ivec2(gl_LocalInvocationID.xy);
  ivec2 texel = ivec2(gl_WorkGroupID.xy) * (TILE - 2 * margin) - margin + place;
  ownTexel = wrapped(texel);
  load();
  for (int i = 0; i < steps; i++) {
    share();
    barrier();
    presentDither = dithers[i];
    compute();
    barrier();
  }
  bool within = all(greaterThanEqual(place, margin)) && all(lessThan(place, TILE - margin));
  if (within && all(lessThan(texel, PLANE_SIZE))) store();
}

#endif
