// Lets a compute shader run the code of a fragment pass, stencil and all, on values that lie in storage buffers. A plane
// of a buffer stands in for each texture of floats, and is read as that texture's sampler would read it.
//
// Define TEXELS (the size of a plane), WRAPS (whether x and y are periodic) and FLIP_WORDS, and include this file first.
#ifndef ABUBU_PLANES
#define ABUBU_PLANES

const ivec2 PLANE_SIZE = ivec2(TEXELS);
const bvec2 PLANE_WRAPS = bvec2(WRAPS);
const int PLANE_AREA = PLANE_SIZE.x * PLANE_SIZE.y;

// The bank is a constant at each use, so no choice among banks is left in the compiled shader.
struct Plane { int bank, start; };

// A plane that is stepped has two halves. Its bit is set while the second has the newest values.
uniform uint flips[FLIP_WORDS];

int oldHalf(int plane) { return int((flips[plane >> 5] >> (plane & 31)) & 1u) * PLANE_AREA; }

int newHalf(int plane) { return PLANE_AREA - oldHalf(plane); }

// The texel being computed.
ivec2 ownTexel;

// Stops at the edges that are not periodic.
ivec2 stopped(ivec2 texel) {
  ivec2 nearest = clamp(texel, ivec2(0), PLANE_SIZE - 1);
  return ivec2(PLANE_WRAPS.x ? texel.x : nearest.x, PLANE_WRAPS.y ? texel.y : nearest.y);
}

// Also wraps round the others, from up to 64 texels outside. % is undefined below 0.
ivec2 wrapped(ivec2 texel) {
  ivec2 around = ivec2(uvec2(texel + 64 * PLANE_SIZE) % uvec2(PLANE_SIZE)), nearest = stopped(texel);
  return ivec2(PLANE_WRAPS.x ? around.x : nearest.x, PLANE_WRAPS.y ? around.y : nearest.y);
}

int indexOf(ivec2 texel) { return texel.x + PLANE_SIZE.x * texel.y; }

// The generated shader defines this. The texel may lie beyond an edge.
vec4 texelOf(Plane plane, ivec2 texel);

vec4 sampledBeside(Plane plane, vec2 at, ivec2 offset) {
  return texelOf(plane, ivec2(floor(at * vec2(PLANE_SIZE))) + offset);
}

vec4 sampled(Plane plane, vec2 at) { return sampledBeside(plane, at, ivec2(0)); }

// The tables of masks and fibres stay textures.
uvec4 sampled(usampler2D table, vec2 at) { return textureLod(table, at, 0.0); }

#define gl_FragCoord vec4(vec2(ownTexel) + 0.5, 0.5, 1.0)
#define sampler2D Plane
#define texture sampled
#define textureOffset sampledBeside

#endif
