// The part of stencil.glsl that works through the faces of a cell, and so can take conditions on the sides. `which_` is
// the number of a sampler with conditions, or -1. BoundaryCode turns a shader's calls into calls of these functions.

// What lies beyond one face of a cell.
struct abubu_Face {
  vec4 rise_;  // The neighbour's value less the cell's. At a boundary the neighbour is a ghost.
  bvec4 held_; // Whether the boundary holds a value.
  bool inner_; // Whether the neighbour is a cell.
};

#ifdef ABUBU_CONDITIONS
// The values, or the outward slopes, that a side's conditions give when the sampler holds `on_` there.
struct abubu_Given {
  vec4 numbers_;
  bvec4 channels_;
};

// Sides count from 0 for the left to 5 for the front, and a mask's wall is 6. `normal_` is the smooth wall's, and
// `facing_` the face's, across which the coefficient acts.
abubu_Given abubu_values(int which_, int side_, vec3 at_, vec3 normal_, vec3 facing_, vec4 on_);
abubu_Given abubu_slopes(int which_, int side_, vec3 at_, vec3 normal_, vec3 facing_, vec4 on_);

#if defined(ABUBU_NORMALS) && ABUBU_MASKED && ABUBU_DIMENSIONS > 1
uniform usampler2D abubu_normals; // The host's WallNormals gives the order.

// The normal of the smooth wall that a face of a mask stands for, or else the face's own.
vec3 abubu_normal(ivec3 cell_, ivec3 face_, int axis_) {
  int number_ = 2 * axis_ + max(face_[axis_], 0);
#if ABUBU_DIMENSIONS == 3
  int rank_ = abubu_rankAt(cell_ - cell());
  ivec2 texel_ = ivec2(rank_ & ((1 << ABUBU_SHIFT) - 1), (rank_ >> ABUBU_SHIFT) + number_ / 4 * ABUBU_ROWS);
#else
  ivec2 texel_ = clamp(cell_.xy, ivec2(0), GRID_SIZE.xy - 1);
#endif
  int word_ = int(texelFetch(abubu_normals, texel_, 0)[number_ & 3]);
  vec2 along_ = vec2((word_ << 16) >> 16, word_ >> 16) * (1.0 / 32767.0);
  vec3 across_ = vec3(face_) * sqrt(max(1.0 - dot(along_, along_), 0.0));
  return across_ + along_.x * vec3(abs(face_.zxy)) + along_.y * vec3(abs(face_.yzx));
}
#else
vec3 abubu_normal(ivec3 cell_, ivec3 face_, int axis_) { return vec3(face_); }
#endif

// A slope may read the value on the face, so rise = depth slope(own + rise / 2), where the depth is the distance between
// the cell and its ghost along the normal. One step of Newton's method solves that exactly for a linear condition,
// however strong, and to second order for any other.
abubu_Face abubu_impose(int which_, int side_, vec3 at_, vec3 normal_, vec3 facing_, vec4 own_, abubu_Face face_) {
  float depth_ = GRID_DX * dot(normal_, facing_);
  abubu_Given values_ = abubu_values(which_, side_, at_, normal_, facing_, own_);
  vec4 rise_ = mix(face_.rise_, 2.0 * (values_.numbers_ - own_), values_.channels_);
#define ABUBU_RISES(on_) (depth_ * abubu_slopes(which_, side_, at_, normal_, facing_, on_).numbers_)
  bvec4 sloped_ = abubu_slopes(which_, side_, at_, normal_, facing_, own_).channels_;
  vec4 from_ = mix(own_ + 0.5 * rise_, own_, sloped_), first_ = ABUBU_RISES(from_);
  vec4 nudge_ = (abs(own_) + abs(first_)) * (1.0 / 256.0) + 1e-20;
#if ABUBU_CONDITIONS == 2 // Some fluxes read each other's channels.
  nudge_ = max(nudge_, dot(abs(first_), vec4(1e-6)));
#define ABUBU_COLUMN(c_) (sloped_[c_] ? (ABUBU_RISES(from_ + mat4(nudge_[c_])[c_]) - first_) / nudge_[c_] : vec4(0.0))
  vec4 solved_ = inverse(mat4(1.0) - 0.5 * mat4(ABUBU_COLUMN(0), ABUBU_COLUMN(1), ABUBU_COLUMN(2), ABUBU_COLUMN(3))) * first_;
#else
  vec4 solved_ = first_ / (1.0 - 0.5 * (ABUBU_RISES(from_ + vec4(sloped_) * nudge_) - first_) / nudge_);
#endif
  vec4 held_ = max(vec4(face_.held_), vec4(values_.channels_)) * vec4(not(sloped_));
  return abubu_Face(mix(rise_, solved_, sloped_), bvec4(held_), false);
}
#endif

// The boundary beyond a cell that holds `own_`: the grid's own, unless a condition replaces it.
abubu_Face abubu_boundary(int which_, ivec3 cell_, ivec3 normal_, vec4 own_, vec4 wall_) {
  int axis_ = abs(normal_.y) + 2 * abs(normal_.z);
  ivec3 wraps_ = ivec3(abubu_periodic);
  ivec3 home_ = cell_ + wraps_ * ((cell_ + GRID_SIZE) % GRID_SIZE - cell_);
  int far_ = (home_ + normal_)[axis_];
  bool edge_ = !abubu_periodic[axis_] && (far_ < 0 || far_ >= GRID_SIZE[axis_]);
  bool fixed_ = edge_ && GRID_FIXED[axis_];
  abubu_Face face_ = abubu_Face(fixed_ ? 2.0 * (wall_ - own_) : vec4(0.0), bvec4(fixed_), false);
#ifdef ABUBU_CONDITIONS
  int side_ = ABUBU_MASKED == 0 || edge_ ? 2 * axis_ + max(normal_[axis_], 0) : 6;
  vec3 at_ = GRID_ORIGIN + (vec3(home_) + 0.5 + 0.5 * vec3(normal_)) * GRID_DX;
  vec3 smooth_ = abubu_normal(home_, normal_, axis_);
  if (which_ >= 0) face_ = abubu_impose(which_, side_, at_, smooth_, vec3(normal_), own_, face_);
#endif
  return face_;
}

// One face of the cell at the offset `from_`.
abubu_Face abubu_across(int which_, sampler2D t_, ivec3 from_, ivec3 normal_, vec4 wall_) {
  vec4 own_ = from_ == ivec3(0) ? here(t_) : abubu_offset(t_, from_), other_ = abubu_offset(t_, from_ + normal_);
  if (inside(from_ + normal_)) return abubu_Face(other_ - own_, bvec4(false), true);
  return abubu_boundary(which_, cell() + from_, normal_, own_, wall_);
}

#define ABUBU_X ivec3(1, 0, 0)
#define ABUBU_Y ivec3(0, 1, 0)
#define ABUBU_Z ivec3(0, 0, 1)
#if ABUBU_DIMENSIONS == 1
#define ABUBU_SUM(f_) (f_(ABUBU_X))
#elif ABUBU_DIMENSIONS == 2
#define ABUBU_SUM(f_) (f_(ABUBU_X) + f_(ABUBU_Y))
#else
#define ABUBU_SUM(f_) (f_(ABUBU_X) + f_(ABUBU_Y) + f_(ABUBU_Z))
#endif

#ifdef ABUBU_CONDITIONS
vec4 abubu_bend(int which_, sampler2D t_, ivec3 axis_, vec4 wall_) {
  return abubu_across(which_, t_, ivec3(0), axis_, wall_).rise_ + abubu_across(which_, t_, ivec3(0), -axis_, wall_).rise_;
}

vec4 abubu_diffuse(int which_, sampler2D t_, float along_, float across_, vec4 wall_) {
#define ABUBU_BEND(axis_) (axis_.x == 1 ? along_ : across_) * abubu_bend(which_, t_, axis_, wall_)
  vec4 sum_ = ABUBU_SUM(ABUBU_BEND);
  return inside() ? sum_ * (1.0 / (GRID_DX * GRID_DX)) : vec4(0.0);
}

vec4 abubu_diffuse(int which_, sampler2D t_, float along_, float across_) {
  return abubu_diffuse(which_, t_, along_, across_, vec4(0.0));
}

#ifdef ABUBU_MAPS
// A flux's slope is not finite where the coefficient is 0.
vec4 abubu_conducted(int which_, sampler2D t_, sampler2D map_, int channel_, ivec3 normal_, vec4 wall_) {
  abubu_Face face_ = abubu_across(which_, t_, ivec3(0), normal_, wall_);
  float own_ = here(map_)[channel_], mean_ = abubu_harmonic(own_, abubu_offset(map_, normal_)[channel_]);
  return own_ == 0.0 ? vec4(0.0) : (face_.inner_ ? mean_ : own_) * face_.rise_;
}

vec4 abubu_diffuse(int which_, sampler2D t_, sampler2D map_, int channel_, vec4 wall_) {
#define ABUBU_CONDUCTED(axis_) (abubu_conducted(which_, t_, map_, channel_, axis_, wall_) + abubu_conducted(which_, t_, map_, channel_, -axis_, wall_))
  vec4 sum_ = ABUBU_SUM(ABUBU_CONDUCTED);
  return inside() ? sum_ * (1.0 / (GRID_DX * GRID_DX)) : vec4(0.0);
}

vec4 abubu_diffuse(int which_, sampler2D t_, sampler2D map_, int channel_) {
  return abubu_diffuse(which_, t_, map_, channel_, vec4(0.0));
}

vec4 abubu_diffuse(int which_, sampler2D t_, sampler2D map_) { return abubu_diffuse(which_, t_, map_, 0); }
#endif

vec4 abubu_laplacian(int which_, sampler2D t_, vec4 wall_) { return abubu_diffuse(which_, t_, 1.0, 1.0, wall_); }

vec4 abubu_laplacian(int which_, sampler2D t_) { return abubu_laplacian(which_, t_, vec4(0.0)); }

// Takes the value of the cell `image_` to its mirror image `far_`, if that is beyond an end of one axis. The mirror turns
// the value about a held one, and else adds the slope's rise over the distance.
vec4 abubu_reflect(int which_, sampler2D t_, vec4 value_, ivec3 image_, ivec3 far_, ivec3 axis_, vec4 wall_) {
  ivec3 gap_ = axis_ * (far_ - image_), normal_ = sign(gap_);
  if (gap_ == ivec3(0)) return value_;
  ivec3 last_ = image_ + gap_ / 2;
  vec4 own_ = abubu_offset(t_, last_ - cell());
  abubu_Face face_ = abubu_boundary(which_, last_, normal_, own_, wall_);
  return mix(value_ + face_.rise_ * length(vec3(gap_)), 2.0 * own_ + face_.rise_ - value_, face_.held_);
}

vec4 abubu_nearby(int which_, sampler2D t_, ivec3 offset_, vec4 wall_) {
  ivec3 far_ = cell() + offset_;
  ivec3 mirrored_ = clamp(min(max(far_, -1 - far_), 2 * GRID_SIZE - 1 - far_), ivec3(0), GRID_SIZE - 1);
  ivec3 image_ = mirrored_ + ivec3(abubu_periodic) * (far_ - mirrored_);
  vec4 value_ = abubu_reflect(which_, t_, abubu_offset(t_, image_ - cell()), image_, far_, ABUBU_X, wall_);
  if (GRID_DIMENSIONS > 1) value_ = abubu_reflect(which_, t_, value_, image_, far_, ABUBU_Y, wall_);
  return GRID_DIMENSIONS > 2 ? abubu_reflect(which_, t_, value_, image_, far_, ABUBU_Z, wall_) : value_;
}

vec4 abubu_nearby(int which_, sampler2D t_, ivec2 offset_, vec4 wall_) {
  return abubu_nearby(which_, t_, ivec3(offset_, 0), wall_);
}

vec4 abubu_nearby(int which_, sampler2D t_, ivec3 offset_) { return abubu_nearby(which_, t_, offset_, vec4(0.0)); }

vec4 abubu_nearby(int which_, sampler2D t_, ivec2 offset_) { return abubu_nearby(which_, t_, offset_, vec4(0.0)); }
#endif
