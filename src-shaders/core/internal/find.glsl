// Finds a cell of a masked volume in its directory, whose layout the host's GridTables.Directory describes.
#ifndef ABUBU_FIND
#define ABUBU_FIND

uvec2 abubu_entry(usampler2D directory_, int place_) {
  return texelFetch(directory_, ivec2(place_ & 1023, place_ >> 10), 0).xy;
}

// GLSL 330 has no bitCount.
int abubu_ones(uint bits_) {
  bits_ -= (bits_ >> 1) & 0x55555555u;
  bits_ = (bits_ & 0x33333333u) + ((bits_ >> 2) & 0x33333333u);
  return int((((bits_ + (bits_ >> 4)) & 0x0f0f0f0fu) * 0x01010101u) >> 24);
}

// The rank of a cell of the box, or -1 if it is outside the mask.
int abubu_find(usampler2D directory_, ivec3 size_, ivec3 cell_) {
  ivec3 bricks_ = (size_ + ivec3(31, 7, 7)) >> ivec3(5, 3, 3), brick_ = cell_ >> ivec3(5, 3, 3);
  int page_ = int(abubu_entry(directory_, brick_.x + bricks_.x * (brick_.y + bricks_.y * brick_.z)).x);
  uvec2 row_ = abubu_entry(directory_, page_ + (cell_.y & 7) + 8 * (cell_.z & 7));
  uint bit_ = 1u << uint(cell_.x & 31);
  int rank_ = int(row_.y) + abubu_ones(row_.x & (bit_ - 1u));
  return (row_.x & bit_) != 0u ? rank_ : -1;
}

#endif
