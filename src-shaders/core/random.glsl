// Random numbers for each cell, new in each pass. They depend only on the seed, the step and the cell, so a run repeats
// and resumes exactly. Calls with the same `stream_` give the same number: count it up from 0 for independent ones.
#ifndef ABUBU_RANDOM
#define ABUBU_RANDOM
#include <abubu/stencil.glsl>
#include <abubu/internal/draws.glsl>

uniform uvec2 abubu_key;

// A compute shader with no target has no grid, and draws for each of its items.
int abubu_itemIndex();

// Uniform between 0 and 1, and never either.
float randomUniform(int stream_) {
#ifdef ABUBU_ITEMS
  return abubu_draw(abubu_key, abubu_itemIndex(), stream_);
#else
  ivec3 cell_ = cell();
  return abubu_draw(abubu_key, cell_.x + GRID_SIZE.x * (cell_.y + GRID_SIZE.y * cell_.z), stream_);
#endif
}

// Gaussian with mean 0 and variance 1, by Box and Muller's method. It takes negative streams, so that it is independent
// of randomUniform. Some drivers round the logarithm of a number just below 1 to above 0.
float randomNormal(int stream_) {
  float radius_ = sqrt(max(-2.0 * log(randomUniform(-1 - 2 * stream_)), 0.0));
  return radius_ * cos(6.2831853 * (randomUniform(-2 - 2 * stream_) - 0.5));
}

#endif
