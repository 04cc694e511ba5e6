// The accessor of one Field, appended to a shader with its layout filled in. LANES cells lie side by side in a texel.
uniform sampler2D abubu_field_NAME;

ivec3 NAME_size() { return ivec3(SIZE); }

ivec2 abubu_clamp_NAME(ivec3 cell_) { return clamp(cell_, ivec3(0), NAME_size() - 1).xy; }

float NAME(ivec3 cell_) {
  ivec2 at_ = abubu_clamp_NAME(cell_);
#if LANES == 1
  return texelFetch(abubu_field_NAME, at_, 0)[CHANNEL];
#else
  vec4 four_ = texelFetch(abubu_field_NAME, ivec2(at_.x >> 2, at_.y), 0);
  vec2 two_ = (at_.x & 2) == 0 ? four_.xy : four_.zw;
  return (at_.x & 1) == 0 ? two_.x : two_.y;
#endif
}

// Four cells side by side, from an x that is a multiple of 4. Those beyond the edge may hold anything.
vec4 abubu_four_NAME(ivec3 cell_) {
#if LANES == 1
  return vec4(NAME(cell_), NAME(cell_ + ivec3(1, 0, 0)), NAME(cell_ + ivec3(2, 0, 0)), NAME(cell_ + ivec3(3, 0, 0)));
#else
  return texture(abubu_field_NAME, (vec2(cell_.x >> 2, cell_.y) + 0.5) / vec2((NAME_size().x + 3) / 4, NAME_size().y));
#endif
}

#if MASKED
uniform usampler2D abubu_mask_NAME;
#endif

bool NAME_inside(ivec3 cell_) {
  bool onGrid_ = all(greaterThanEqual(cell_, ivec3(0))) && all(lessThan(cell_, NAME_size()));
#if MASKED
  return onGrid_ && (texelFetch(abubu_mask_NAME, abubu_clamp_NAME(cell_), 0).r & 16u) != 0u;
#else
  return onGrid_;
#endif
}
