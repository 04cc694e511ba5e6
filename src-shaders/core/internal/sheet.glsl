// The half of stencil.glsl that knows how a cable or a sheet lies in a texture: a texel to each cell.

// The indices of the cell being computed.
ivec3 cell() { return ivec3(ivec2(gl_FragCoord.xy), 0); }

// Nearest sampling is faster than texelFetch with a clamp, and wraps for free.
#define ABUBU_AT (gl_FragCoord.xy * (1.0 / vec2(GRID_SIZE.xy)))

vec4 here(sampler2D t_) { return texture(t_, ABUBU_AT); }

vec4 abubu_offset(sampler2D t_, ivec3 offset_) { return texture(t_, ABUBU_AT + vec2(offset_.xy) / vec2(GRID_SIZE.xy)); }

#if ABUBU_MASKED
uniform usampler2D abubu_mask; // Bit 3 (y + 1) + (x + 1) tells whether the cell at offset (x, y) is inside.
bool abubu_has(int x_, int y_) { return (texture(abubu_mask, ABUBU_AT).r & (1u << uint(3 * y_ + x_ + 4))) != 0u; }
bool abubu_holds(ivec3 cell_) { return (texelFetch(abubu_mask, cell_.xy, 0).r & 16u) != 0u; }
#else
bool abubu_has(int x_, int y_) { return true; }
bool abubu_holds(ivec3 cell_) { return true; }
#endif

bool inside() { return abubu_has(0, 0); }

// A missing corner is mirrored in a straight wall, as at the grid's edge, and nothing passes between two cells that touch
// only at a corner. Each flux then has an equal and opposite one, so the diffused total is conserved.
vec4 abubu_corner(vec4 corner_, int x_, int y_, vec4 sideX_, vec4 sideY_, vec4 own_) {
  bool hasX_ = abubu_has(x_, 0), hasY_ = abubu_has(0, y_);
  if (abubu_has(x_, y_) && (hasX_ || hasY_)) return corner_;
  return hasX_ == hasY_ ? own_ : hasX_ ? sideX_ : sideY_;
}

// Unlike ?:, this fetches outside a branch, so that the compiler can share the fetch between callers.
vec4 abubu_either(bool first_, vec4 a_, vec4 b_) { return first_ ? a_ : b_; }

#ifdef ABUBU_QUADS
#include <abubu/internal/quads.glsl>
#define ABUBU_TEXEL(i_, j_) abubu_handed(t_, i_, j_)
#else
#define ABUBU_TEXEL(i_, j_) textureOffset(t_, ABUBU_AT, ivec2(i_, j_))
#endif
#define ABUBU_FETCH(i_, j_) abubu_ghost(ABUBU_TEXEL(i_, j_), ivec3(i_, j_, 0), wall_)
#define ABUBU_SIDE(i_, j_, k_) abubu_either(abubu_has(i_, j_), ABUBU_FETCH(i_, j_), own_)
#define ABUBU_EDGE(i_, j_, k_, weight_) abubu_either(weight_ != 0, ABUBU_TEXEL(i_, j_), own_)
