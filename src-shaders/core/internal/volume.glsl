// The half of stencil.glsl that knows how a volume lies in a texture: a texel to each cell inside the mask, by its rank
// among them, x fastest. GridTables describes the tables. No fetch is in a branch, so that equal ones are shared.
#include <abubu/internal/find.glsl>

int abubu_rank() { return int(gl_FragCoord.x) + (int(gl_FragCoord.y) << ABUBU_SHIFT); }

// As on a sheet, nearest sampling is faster than texelFetch.
const vec2 abubu_perTexel = 1.0 / vec2(1 << ABUBU_SHIFT, ABUBU_ROWS);
#define ABUBU_AT (gl_FragCoord.xy * abubu_perTexel)

vec4 abubu_texel(sampler2D t_, int rank_) {
  return texture(t_, (vec2(rank_ & ((1 << ABUBU_SHIFT) - 1), rank_ >> ABUBU_SHIFT) + 0.5) * abubu_perTexel);
}

#if ABUBU_MASKED
uniform usampler2D abubu_indices, abubu_directory;
bool abubu_holds(ivec3 cell_) { return abubu_find(abubu_directory, GRID_SIZE, cell_) >= 0; }
#else
bool abubu_holds(ivec3 cell_) { return true; }
#endif

// The padding at the end of the texture gets cells that lie beyond the box.
ivec3 cell() {
#if ABUBU_MASKED
  uint index_ = texture(abubu_indices, ABUBU_AT).r;
#else
  uint index_ = uint(abubu_rank());
#endif
  uvec3 size_ = uvec3(GRID_SIZE);
  uint row_ = index_ / size_.x, z_ = row_ / size_.y;
  return ivec3(index_ - row_ * size_.x, row_ - z_ * size_.y, z_);
}

vec4 here(sampler2D t_) { return texture(t_, ABUBU_AT); }

bool inside() { return abubu_rank() < ABUBU_COUNT; }

// The rank of the cell at an offset that stays in the box, or the cell's own if that one is outside the mask.
int abubu_rankAt(ivec3 offset_) {
  int own_ = abubu_rank();
#if ABUBU_MASKED
  int rank_ = abubu_find(abubu_directory, GRID_SIZE, clamp(cell() + offset_, ivec3(0), GRID_SIZE - 1));
  return rank_ >= 0 ? rank_ : own_;
#else
  return min(own_ + offset_.x + GRID_SIZE.x * (offset_.y + GRID_SIZE.y * offset_.z), ABUBU_COUNT - 1);
#endif
}

vec4 abubu_offset(sampler2D t_, ivec3 offset_) {
  ivec3 own_ = cell(), far_ = own_ + offset_, wraps_ = ivec3(abubu_periodic);
  ivec3 wrapped_ = (far_ + abs(offset_) * GRID_SIZE) % GRID_SIZE; // % is undefined below 0.
  ivec3 other_ = wraps_ * wrapped_ + (1 - wraps_) * clamp(far_, ivec3(0), GRID_SIZE - 1);
  return abubu_texel(t_, abubu_rankAt(other_ - own_));
}

#if ABUBU_LINKED
uniform usampler2D abubu_links;

uvec4 abubu_linked() { return texture(abubu_links, ABUBU_AT); }

uint abubu_link(int j_, int k_) {
  uvec4 links_ = abubu_linked();
  return j_ > 0 ? links_.x : j_ < 0 ? links_.y : k_ > 0 ? links_.z : links_.w;
}

// The rank beyond a face, or the cell's own at a wall.
int abubu_face(int i_, int j_, int k_) {
  int own_ = abubu_rank();
  uint link_ = abubu_link(i_ + j_, k_);
  if (i_ != 0) return (link_ & 2u) != 0u ? own_ + i_ : own_;
  return (link_ & 1u) != 0u ? int(link_ >> 2) : own_;
}

// The rank beyond an edge, if there is a cell. `rows_` is the last layer of the fibres' weights.
int abubu_edge(int i_, int j_, int k_, ivec4 rows_) {
  uint link_ = abubu_link(i_ != 0 ? j_ : 0, k_);
  int rank_ = int(link_ >> 2), pair_ = k_ > 0 ? rows_.z : rows_.w;
  return rank_ + (i_ > 0 ? int(link_ & 1u) : i_ < 0 ? -1 : j_ > 0 ? (pair_ << 16) >> 16 : pair_ >> 16);
}
#else
// How far a step of -1, 0 or 1 goes: round a periodic edge, and nowhere at another.
int abubu_step(int step_, int axis_) {
  int at_ = cell()[axis_], last_ = GRID_SIZE[axis_] - 1;
  bool leaves_ = step_ > 0 ? at_ >= last_ : at_ == 0;
  return step_ * (leaves_ ? (abubu_periodic[axis_] ? -last_ : 0) : 1);
}

int abubu_face(int i_, int j_, int k_) {
  return abubu_rankAt(ivec3(abubu_step(i_, 0), abubu_step(j_, 1), abubu_step(k_, 2)));
}

int abubu_edge(int i_, int j_, int k_, ivec4 rows_) { return abubu_face(i_, j_, k_); }
#endif

int abubu_either(bool first_, int a_, int b_) { return first_ ? a_ : b_; }

#define ABUBU_SIDE(i_, j_, k_) abubu_ghost(abubu_texel(t_, abubu_face(i_, j_, k_)), ivec3(i_, j_, k_), wall_)
#define ABUBU_EDGE(i_, j_, k_, weight_) abubu_texel(t_, abubu_either(weight_ != 0, abubu_edge(i_, j_, k_, third_), abubu_rank()))
