// The part of stencil.glsl that diffuses with a coefficient for each cell. Its means are those of model files.

// Two cells conduct as resistances in series do. Both compute the same number, so that totals are kept.
float abubu_harmonic(float a_, float b_) {
  float low_ = a_ < b_ ? a_ : b_, high_ = a_ < b_ ? b_ : a_;
  return low_ > 0.0 ? 2.0 * low_ * (high_ / (low_ + high_)) : low_;
}

// What a texture holds in a cell and beyond its faces. Where there is no cell, that is the ghost that `laplacian` sees.
struct abubu_Star {
  vec4 own_, east_, west_, north_, south_, front_, back_;
};

abubu_Star abubu_star(sampler2D t_, vec4 wall_) {
  vec4 own_ = here(t_);
  return abubu_Star(own_, ABUBU_SIDE(1, 0, 0), ABUBU_SIDE(-1, 0, 0), ABUBU_SIDE(0, 1, 0), ABUBU_SIDE(0, -1, 0),
      ABUBU_SIDE(0, 0, 1), ABUBU_SIDE(0, 0, -1));
}

#if ABUBU_POINTS == 9
// The texels beyond the corners, before any mask or fixed edge counts.
mat4 abubu_corners(sampler2D t_) {
  return mat4(ABUBU_TEXEL(1, 1), ABUBU_TEXEL(-1, 1), ABUBU_TEXEL(1, -1), ABUBU_TEXEL(-1, -1));
}
#endif

// ∇·(D ∇t) in flux form, where D is one channel of `map_` and is the same in all directions.
vec4 diffuse(sampler2D t_, sampler2D map_, int channel_, vec4 wall_) {
  abubu_Star u_ = abubu_star(t_, wall_), d_ = abubu_star(map_, here(map_));
#define ABUBU_INFLOW(value_, coefficient_) (abubu_harmonic(d_.own_[channel_], (coefficient_)[channel_]) * (value_ - u_.own_))
  vec4 sum_ = ABUBU_INFLOW(u_.east_, d_.east_) + ABUBU_INFLOW(u_.west_, d_.west_);
#if ABUBU_POINTS > 3
  sum_ += ABUBU_INFLOW(u_.north_, d_.north_) + ABUBU_INFLOW(u_.south_, d_.south_);
#endif
#if ABUBU_POINTS == 7
  sum_ += ABUBU_INFLOW(u_.front_, d_.front_) + ABUBU_INFLOW(u_.back_, d_.back_);
#elif ABUBU_POINTS == 9
  mat4 far_ = abubu_corners(map_);
#define ABUBU_ASLANT(n_, i_, j_, x_, y_) ABUBU_INFLOW(abubu_corner(ABUBU_FETCH(i_, j_), i_, j_, u_.x_, u_.y_, u_.own_), abubu_corner(far_[n_], i_, j_, d_.x_, d_.y_, d_.own_))
  vec4 upper_ = ABUBU_ASLANT(0, 1, 1, east_, north_) + ABUBU_ASLANT(1, -1, 1, west_, north_);
  vec4 lower_ = ABUBU_ASLANT(2, 1, -1, east_, south_) + ABUBU_ASLANT(3, -1, -1, west_, south_);
  sum_ = (2.0 / 3.0) * sum_ + (1.0 / 6.0) * (upper_ + lower_);
#endif
  return inside() ? sum_ * (1.0 / (GRID_DX * GRID_DX)) : vec4(0.0);
}

// The same, with 0 on fixed edges, and with the first channel.
vec4 diffuse(sampler2D t_, sampler2D map_, int channel_) { return diffuse(t_, map_, channel_, vec4(0.0)); }

vec4 diffuse(sampler2D t_, sampler2D map_) { return diffuse(t_, map_, 0); }
