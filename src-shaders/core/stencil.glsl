// Lets one fragment shader run on any Grid: a cable, a sheet or a volume, with any boundary, stencil, mask and fibres.
// Solver defines the ABUBU_ macros from the grid of its targets, and samples each texture with the grid's wrapping.
// Local names end in _ so that they do not clash with the user's macros.
#ifndef ABUBU_STENCIL
#define ABUBU_STENCIL

#ifndef ABUBU_SIZE // Compiled with no grid, as by `abubu check`.
#define ABUBU_SIZE 1, 1, 1
#define ABUBU_DX 1.0
#define ABUBU_ORIGIN 0.0, 0.0, 0.0
#define ABUBU_DIMENSIONS 2
#define ABUBU_POINTS 5
#define ABUBU_PERIODIC false, false, false
#define ABUBU_FIXED false, false, false
#define ABUBU_MASKED 0
#define ABUBU_FIBRES 0
#endif

const ivec3 GRID_SIZE = ivec3(ABUBU_SIZE);
const float GRID_DX = ABUBU_DX;
const vec3 GRID_ORIGIN = vec3(ABUBU_ORIGIN);
const int GRID_DIMENSIONS = ABUBU_DIMENSIONS;
const bvec3 GRID_FIXED = bvec3(ABUBU_FIXED);
const bvec3 abubu_periodic = bvec3(ABUBU_PERIODIC);

// The indices of the cell being computed.
ivec3 cell();

// Whether the cell is inside the grid's mask.
bool inside();

// The cell's own texel.
vec4 here(sampler2D t_);

// The texel at an offset, wrapped round a periodic edge and stopped at others.
vec4 abubu_offset(sampler2D t_, ivec3 offset_);

#if ABUBU_DIMENSIONS == 3
#include <abubu/internal/volume.glsl>
#else
#include <abubu/internal/sheet.glsl>
#endif

// A texel at any offset, for stencils of your own. It wraps round a periodic edge and stops at a no-flux one. Beyond a
// fixed edge it is the mirror image of the cells inside, 2 wall - value, which puts `wall_` on the face as `laplacian`
// does. On a sheet it ignores the mask; in a volume, where nothing is stored outside the mask, it gives the cell's own
// texel there.
vec4 nearby(sampler2D t_, ivec3 offset_, vec4 wall_) {
  if (!any(GRID_FIXED)) return abubu_offset(t_, offset_);
  ivec3 own_ = cell(), fixed_ = ivec3(GRID_FIXED);
  ivec3 folded_ = (own_ + offset_ + abs(offset_) * 2 * GRID_SIZE) % (2 * GRID_SIZE); // % is undefined below 0.
  ivec3 flips_ = fixed_ * (folded_ / GRID_SIZE);
  ivec3 mirrored_ = folded_ + flips_ * (2 * (GRID_SIZE - folded_) - 1);
  vec4 value_ = abubu_offset(t_, fixed_ * (mirrored_ - own_) + (1 - fixed_) * offset_);
  return ((flips_.x + flips_.y + flips_.z) & 1) != 0 ? 2.0 * wall_ - value_ : value_;
}

vec4 nearby(sampler2D t_, ivec2 offset_, vec4 wall_) { return nearby(t_, ivec3(offset_, 0), wall_); }

// As above, with 0 on fixed edges.
vec4 nearby(sampler2D t_, ivec3 offset_) { return nearby(t_, offset_, vec4(0.0)); }

vec4 nearby(sampler2D t_, ivec2 offset_) { return nearby(t_, ivec3(offset_, 0), vec4(0.0)); }

// Whether there is a cell at an offset: false outside the mask, and beyond an edge that is not periodic.
bool inside(ivec3 offset_) {
  ivec3 far_ = cell() + offset_, wraps_ = ivec3(abubu_periodic);
  ivec3 other_ = wraps_ * ((far_ + abs(offset_) * GRID_SIZE) % GRID_SIZE) + (1 - wraps_) * far_;
  ivec3 nearest_ = clamp(other_, ivec3(0), GRID_SIZE - 1);
  return abubu_holds(nearest_) && other_ == nearest_;
}

bool inside(ivec2 offset_) { return inside(ivec3(offset_, 0)); }

// The cell's centre, in the grid's unit of length.
vec3 cellCentre() { return GRID_ORIGIN + (vec3(cell()) + 0.5) * GRID_DX; }

// Beyond a fixed edge lies a ghost cell that puts the wall's value on the face between them.
vec4 abubu_ghost(vec4 value_, ivec3 offset_, vec4 wall_) {
  ivec3 other_ = cell() + offset_;
  bool beyondX_ = GRID_FIXED.x && (other_.x < 0 || other_.x >= GRID_SIZE.x);
  bool beyondY_ = GRID_FIXED.y && (other_.y < 0 || other_.y >= GRID_SIZE.y);
  bool beyondZ_ = GRID_FIXED.z && (other_.z < 0 || other_.z >= GRID_SIZE.z);
  return (beyondX_ != beyondY_) != beyondZ_ ? 2.0 * wall_ - value_ : value_;
}

// The Laplacian of all four channels, with `wall_` as their values on fixed edges. It is 0 outside the mask.
vec4 laplacian(sampler2D t_, vec4 wall_) {
  vec4 own_ = here(t_);
  vec4 east_ = ABUBU_SIDE(1, 0, 0), west_ = ABUBU_SIDE(-1, 0, 0);
#if ABUBU_POINTS == 3
  vec4 sum_ = (east_ + west_) - 2.0 * own_;
#else
  vec4 north_ = ABUBU_SIDE(0, 1, 0), south_ = ABUBU_SIDE(0, -1, 0);
  vec4 sum_ = ((east_ + west_) + (north_ + south_)) - 4.0 * own_;
#endif
#if ABUBU_POINTS == 7
  sum_ += (ABUBU_SIDE(0, 0, 1) + ABUBU_SIDE(0, 0, -1)) - 2.0 * own_;
#elif ABUBU_POINTS == 9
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

#include <abubu/internal/fibres.glsl>

// ∇·(D ∇t), where D is `along_` in the direction of the fibres and `across_` in all others. A grid without fibres has
// them along x. Both coefficients must be the same in every cell.
vec4 diffuse(sampler2D t_, float along_, float across_, vec4 wall_) {
  vec4 isotropic_ = across_ * laplacian(t_, wall_);
  vec4 extra_ = abubu_alongFibres(t_, wall_) * ((along_ - across_) * (1.0 / (GRID_DX * GRID_DX)));
  // Two equal constants let the compiler drop the fibres altogether.
  return along_ != across_ && inside() ? isotropic_ + extra_ : isotropic_;
}

// The same, with 0 on fixed edges.
vec4 diffuse(sampler2D t_, float along_, float across_) { return diffuse(t_, along_, across_, vec4(0.0)); }

#ifdef ABUBU_MAPS // The shader gives diffuse a texture of coefficients.
#include <abubu/internal/varying-diffusion.glsl>
#endif

// gradient, divergence and advect, and the conditions of Solver.Builder.boundaries, for the shaders that use them.
#if defined(ABUBU_CONDITIONS) || defined(ABUBU_GRADIENT) || defined(ABUBU_DIVERGENCE) || defined(ABUBU_ADVECT)
#include <abubu/internal/sides.glsl>
#include <abubu/internal/transport.glsl>
#endif

#endif
