// The part of stencil.glsl that diffuses along the fibres alone: abubu_alongFibres is dx² ∇·(f fᵀ ∇t).
#if ABUBU_FIBRES
uniform usampler2D abubu_weights; // The host's FibreWeights derives the weights, and gives their order.

ivec4 abubu_layer(int layer_) {
  const float count_ = float(ABUBU_DIMENSIONS == 3 ? 3 : 1 + ABUBU_ANY_FIXED);
  return ivec4(texture(abubu_weights, (ABUBU_AT + vec2(0.0, layer_)) * vec2(1.0, 1.0 / count_)));
}

#define ABUBU_LOW(w_) ((w_ << 16) >> 16)
#define ABUBU_HIGH(w_) (w_ >> 16)
#define ABUBU_FLUXES(w_, a_, b_) (float(ABUBU_LOW(w_)) * (a_ - own_) + float(ABUBU_HIGH(w_)) * (b_ - own_))
#define ABUBU_FACES(w_, i_, j_, k_) ABUBU_FLUXES(w_, ABUBU_SIDE(i_, j_, k_), ABUBU_SIDE(-(i_), -(j_), -(k_)))
#define ABUBU_EDGES(w_, i_, j_, k_) ABUBU_FLUXES(w_, ABUBU_EDGE(i_, j_, k_, ABUBU_LOW(w_)), ABUBU_EDGE(-(i_), -(j_), -(k_), ABUBU_HIGH(w_)))

vec4 abubu_alongFibres(sampler2D t_, vec4 wall_) {
  vec4 own_ = here(t_);
  ivec4 first_ = abubu_layer(0);
#if ABUBU_DIMENSIONS == 3 || ABUBU_ANY_FIXED
  ivec4 second_ = abubu_layer(1);
#endif
  vec4 sum_ = ABUBU_FACES(first_.x, 1, 0, 0);
#if ABUBU_DIMENSIONS == 3
  ivec4 third_ = abubu_layer(2);
  sum_ += ABUBU_FACES(second_.x, 0, 0, 1);
  sum_ += ABUBU_EDGES(second_.y, 1, 0, 1) + ABUBU_EDGES(second_.z, -1, 0, 1);
  sum_ += ABUBU_EDGES(third_.x, 0, 1, 1) + ABUBU_EDGES(third_.y, 0, -1, 1);
#endif
#if ABUBU_DIMENSIONS > 1
  sum_ += ABUBU_FACES(first_.y, 0, 1, 0);
  sum_ += ABUBU_EDGES(first_.z, 1, 1, 0) + ABUBU_EDGES(first_.w, -1, 1, 0);
#endif
  sum_ *= 1.0 / 16384.0;
#if ABUBU_ANY_FIXED
  sum_ += intBitsToFloat(second_.w) * (wall_ - own_);
#endif
  return sum_;
}
#else
vec4 abubu_alongFibres(sampler2D t_, vec4 wall_) {
  vec4 own_ = here(t_);
  return (ABUBU_SIDE(1, 0, 0) + ABUBU_SIDE(-1, 0, 0)) - 2.0 * own_;
}
#endif
