// Diffusion whose coefficients differ between cells, from a table that the host's MediumWeights derives and describes.
#ifndef ABUBU_WEIGHTED
#define ABUBU_WEIGHTED
#include <abubu/stencil.glsl>

ivec4 weightLayer(usampler2D table, int layer) {
  const float count = float(ABUBU_DIMENSIONS == 3 ? 3 : any(GRID_FIXED) ? 2 : 1);
  return ivec4(texture(table, (ABUBU_AT + vec2(0.0, layer)) * vec2(1.0, 1.0 / count)));
}

// A word holds the signed square roots of the weights for an offset and for its opposite.
vec4 weightedPair(int word, vec4 ahead, vec4 behind) {
  vec2 root = vec2((word << 16) >> 16, word >> 16), weight = root * abs(root);
  return weight.x * ahead + weight.y * behind;
}

#define WEIGHTED_FACES(w_, i_, j_, k_) weightedPair(w_, ABUBU_SIDE(i_, j_, k_) - own_, ABUBU_SIDE(-(i_), -(j_), -(k_)) - own_)
#define WEIGHTED_EDGES(w_, i_, j_, k_) weightedPair(w_, ABUBU_EDGE(i_, j_, k_, (w_ << 16)) - own_, ABUBU_EDGE(-(i_), -(j_), -(k_), (w_ >> 16)) - own_)

// `unit` and `diagonals` are constants, so a medium with no diagonal weights reads only its faces.
vec4 weighted(sampler2D t_, usampler2D table, float unit, bool diagonals) {
  vec4 own_ = here(t_), wall_ = vec4(0.0);
  ivec4 first_ = weightLayer(table, 0), second_ = weightLayer(table, 1);
  vec4 sum = WEIGHTED_FACES(first_.x, 1, 0, 0);
#if ABUBU_DIMENSIONS == 3
  ivec4 third_ = weightLayer(table, 2);
  sum += WEIGHTED_FACES(second_.x, 0, 0, 1);
  if (diagonals) {
    sum += WEIGHTED_EDGES(second_.y, 1, 0, 1) + WEIGHTED_EDGES(second_.z, -1, 0, 1);
    sum += WEIGHTED_EDGES(third_.x, 0, 1, 1) + WEIGHTED_EDGES(third_.y, 0, -1, 1);
  }
#endif
#if ABUBU_DIMENSIONS > 1
  sum += WEIGHTED_FACES(first_.y, 0, 1, 0);
  if (diagonals) sum += WEIGHTED_EDGES(first_.z, 1, 1, 0) + WEIGHTED_EDGES(first_.w, -1, 1, 0);
#endif
  sum *= unit;
  if (any(GRID_FIXED)) sum -= intBitsToFloat(second_.w) * own_;
  return inside() ? sum * (1.0 / (GRID_DX * GRID_DX)) : vec4(0.0);
}

#endif
