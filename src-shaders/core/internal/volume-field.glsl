// The accessor of one Field on a volume, appended to a shader with its layout filled in. Texels go by rank.
uniform sampler2D abubu_field_NAME;

ivec3 NAME_size() { return ivec3(SIZE); }

#if MASKED
uniform usampler2D abubu_mask_NAME;
#endif

int abubu_rank_NAME(ivec3 cell_) {
  ivec3 size_ = NAME_size(), at_ = clamp(cell_, ivec3(0), size_ - 1);
#if MASKED
  int rank_ = abubu_find(abubu_mask_NAME, size_, at_);
#else
  int rank_ = at_.x + size_.x * (at_.y + size_.y * at_.z);
#endif
#if MASKED && ALIGNED && defined(ABUBU_STENCIL)
  // Given cell() itself, the compiler sees that this holds, and drops the search.
  int own_ = abubu_rank();
  if (cell_ == cell()) rank_ = own_;
#endif
  return rank_;
}

float NAME(ivec3 cell_) {
  int rank_ = abubu_rank_NAME(cell_), slot_ = max(rank_, 0);
  float value_ = texelFetch(abubu_field_NAME, ivec2(slot_ & ((1 << SHIFT) - 1), slot_ >> SHIFT), 0)[CHANNEL];
  return rank_ >= 0 ? value_ : 0.0;
}

bool NAME_inside(ivec3 cell_) {
  int rank_ = abubu_rank_NAME(cell_);
  return all(greaterThanEqual(cell_, ivec3(0))) && all(lessThan(cell_, NAME_size())) && rank_ >= 0;
}
