// Lets one fragment shader run on any Grid: a cable or a sheet, with any boundary, stencil and mask.
// Solver defines the ABUBU_ macros from the grid of its targets, and samples each texture with the grid's wrapping.
// Local names end in _ so that they do not meet the user's macros.
#ifndef ABUBU_STENCIL
#define ABUBU_STENCIL

#ifndef ABUBU_SIZE // Compiled with no grid, as by `abubu check`.
#define ABUBU_SIZE 1, 1, 1
#define ABUBU_DX 1.0
#define ABUBU_DIMENSIONS 2
#define ABUBU_POINTS 5
#define ABUBU_FIXED false, false
#define ABUBU_MASKED 0
#endif

const ivec3 GRID_SIZE = ivec3(ABUBU_SIZE);
const float GRID_DX = ABUBU_DX;
const int GRID_DIMENSIONS = ABUBU_DIMENSIONS;
const bvec2 GRID_FIXED = bvec2(ABUBU_FIXED);

// The indices of the cell being computed.
ivec3 cell() { return ivec3(ivec2(gl_FragCoord.xy), 0); }

// Its centre, in the grid's unit of length.
vec3 cellCentre() { return (vec3(cell()) + 0.5) * GRID_DX; }

// Nearest sampling is faster than texelFetch with a clamp, and wraps for free.
#define ABUBU_AT (gl_FragCoord.xy * (1.0 / vec2(GRID_SIZE.xy)))

// The cell's own texel.
vec4 here(sampler2D t_) { return texture(t_, ABUBU_AT); }

// A texel at any offset, for stencils of your own. It wraps round a periodic edge, stops at others, and ignores the mask.
vec4 nearby(sampler2D t_, ivec2 offset_) { return texture(t_, ABUBU_AT + vec2(offset_) / vec2(GRID_SIZE.xy)); }

#if ABUBU_MASKED
uniform usampler2D abubu_mask; // Bit 3 (y + 1) + (x + 1) tells whether the cell at offset (x, y) is inside.
bool abubu_has(int x_, int y_) { return (texture(abubu_mask, ABUBU_AT).r & (1u << uint(3 * y_ + x_ + 4))) != 0u; }
#else
bool abubu_has(int x_, int y_) { return true; }
#endif

// Whether the cell is inside the grid's mask.
bool inside() { return abubu_has(0, 0); }

// Beyond a fixed edge lies a ghost cell that puts the wall's value on the face between them.
vec4 abubu_ghost(vec4 value_, ivec2 offset_, vec4 wall_) {
  ivec2 other_ = cell().xy + offset_;
  bool beyondX_ = GRID_FIXED.x && (other_.x < 0 || other_.x >= GRID_SIZE.x);
  bool beyondY_ = GRID_FIXED.y && (other_.y < 0 || other_.y >= GRID_SIZE.y);
  return beyondX_ != beyondY_ ? 2.0 * wall_ - value_ : value_;
}

// A missing corner is mirrored in a straight wall, as at the grid's edge, and nothing passes between two cells that touch
// only at a corner. Each flux then has an equal and opposite one, so the diffused total is kept.
vec4 abubu_corner(vec4 corner_, int x_, int y_, vec4 sideX_, vec4 sideY_, vec4 own_) {
  bool hasX_ = abubu_has(x_, 0), hasY_ = abubu_has(0, y_);
  if (abubu_has(x_, y_) && (hasX_ || hasY_)) return corner_;
  return hasX_ == hasY_ ? own_ : hasX_ ? sideX_ : sideY_;
}

#define ABUBU_FETCH(i_, j_) abubu_ghost(textureOffset(t_, ABUBU_AT, ivec2(i_, j_)), ivec2(i_, j_), wall_)
#define ABUBU_SIDE(i_, j_) (abubu_has(i_, j_) ? ABUBU_FETCH(i_, j_) : own_)

// The Laplacian of all four channels, with `wall_` as their values on fixed edges. It is 0 outside the mask.
vec4 laplacian(sampler2D t_, vec4 wall_) {
  vec4 own_ = here(t_);
  vec4 east_ = ABUBU_SIDE(1, 0), west_ = ABUBU_SIDE(-1, 0);
#if ABUBU_POINTS == 3
  vec4 sum_ = (east_ + west_) - 2.0 * own_;
#else
  vec4 north_ = ABUBU_SIDE(0, 1), south_ = ABUBU_SIDE(0, -1);
  vec4 sum_ = ((east_ + west_) + (north_ + south_)) - 4.0 * own_;
#endif
#if ABUBU_POINTS == 9
  vec4 upper_ = abubu_corner(ABUBU_FETCH(1, 1), 1, 1, east_, north_, own_)
      + abubu_corner(ABUBU_FETCH(-1, 1), -1, 1, west_, north_, own_);
  vec4 lower_ = abubu_corner(ABUBU_FETCH(1, -1), 1, -1, east_, south_, own_)
      + abubu_corner(ABUBU_FETCH(-1, -1), -1, -1, west_, south_, own_);
  sum_ = (2.0 / 3.0) * sum_ + (1.0 / 6.0) * ((upper_ + lower_) - 4.0 * own_);
#endif
  return inside() ? sum_ * (1.0 / (GRID_DX * GRID_DX)) : vec4(0.0);
}

// The Laplacian, with 0 on fixed edges.
vec4 laplacian(sampler2D t_) { return laplacian(t_, vec4(0.0)); }

#endif
