// Fragments run in squares of four. A derivative of "the value or else 0" hands one's texel to its partner exactly, and
// far more cheaply than a software renderer can fetch it. So each fetches only the neighbours outside its square.
// This is for generated shaders, which never read inside a branch, on a device that passes quads.frag.

// Whether the fragment is the left one of its square, and the lower one.
#define ABUBU_FIRST equal(ivec2(gl_FragCoord.xy) & 1, ivec2(0))

// The value at -1, 0 or 1 along x, given the fragment's own and the one outside its square.
vec4 abubu_alongX(vec4 own_, vec4 outer_, int i_) {
  bool inward_ = ABUBU_FIRST.x == (i_ > 0);
  vec4 handed_ = float(i_) * dFdx(inward_ ? vec4(0.0) : own_);
  return i_ == 0 ? own_ : inward_ ? handed_ : outer_;
}

vec4 abubu_alongY(vec4 own_, vec4 outer_, int j_) {
  bool inward_ = ABUBU_FIRST.y == (j_ > 0);
  vec4 handed_ = float(j_) * dFdy(inward_ ? vec4(0.0) : own_);
  return j_ == 0 ? own_ : inward_ ? handed_ : outer_;
}

// The compiler shares these four fetches between all the offsets, and drops those that no offset needs.
vec4 abubu_handed(sampler2D t_, int i_, int j_) {
  vec2 at_ = ABUBU_AT, far_ = at_ + (1.0 - 2.0 * vec2(ABUBU_FIRST)) * (1.0 / vec2(GRID_SIZE.xy));
  vec4 own_ = abubu_alongY(texture(t_, at_), texture(t_, vec2(at_.x, far_.y)), j_);
  vec4 outer_ = abubu_alongY(texture(t_, vec2(far_.x, at_.y)), texture(t_, far_), j_);
  return abubu_alongX(own_, outer_, i_);
}
