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
