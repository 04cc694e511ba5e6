// The part of stencil.glsl with first derivatives. StencilCalls defines ABUBU_GRADIENT, ABUBU_DIVERGENCE and ABUBU_ADVECT
// as the names of those that a shader calls.

// dx times the derivative along an axis. Beside a held value it is that of the parabola through the face and two cells.
float abubu_slope(int which_, sampler2D t_, int channel_, ivec3 axis_) {
  abubu_Face up_ = abubu_across(which_, t_, ivec3(0), axis_, vec4(0.0));
  abubu_Face down_ = abubu_across(which_, t_, ivec3(0), -axis_, vec4(0.0));
  float share_ = 0.5 + (float(up_.held_[channel_]) - float(down_.held_[channel_])) * (1.0 / 6.0);
  return share_ * up_.rise_[channel_] - (1.0 - share_) * down_.rise_[channel_];
}

vec3 abubu_gradient(int which_, sampler2D t_, int channel_) {
#define ABUBU_PARTIAL(axis_) vec3(axis_) * abubu_slope(which_, t_, channel_, axis_)
  vec3 sum_ = ABUBU_SUM(ABUBU_PARTIAL);
  return inside() ? sum_ * (1.0 / GRID_DX) : vec3(0.0);
}

vec3 abubu_gradient(int which_, sampler2D t_) { return abubu_gradient(which_, t_, 0); }

// The channel of a vector's component along a normal.
int abubu_component(int first_, ivec3 normal_) { return min(first_ + abs(normal_.y) + 2 * abs(normal_.z), 3); }

// A vector's component on a face. Both cells compute the same number, so that totals are kept. Where the boundary holds
// no value for the component, it is `otherwise_`.
float abubu_onFace(int which_, sampler2D v_, int first_, ivec3 normal_, float otherwise_) {
  int channel_ = abubu_component(first_, normal_);
  abubu_Face face_ = abubu_across(which_, v_, ivec3(0), normal_, vec4(0.0));
  float own_ = here(v_)[channel_], mean_ = 0.5 * (own_ + abubu_offset(v_, normal_)[channel_]);
  bool given_ = which_ >= 0 && face_.held_[channel_];
  return face_.inner_ ? mean_ : given_ ? own_ + 0.5 * face_.rise_[channel_] : otherwise_;
}

float abubu_divergence(int which_, sampler2D v_, int first_) {
#define ABUBU_NET(axis_) (abubu_onFace(which_, v_, first_, axis_, 0.0) - abubu_onFace(which_, v_, first_, -axis_, 0.0))
  float sum_ = ABUBU_SUM(ABUBU_NET);
  return inside() ? sum_ * (1.0 / GRID_DX) : 0.0;
}

float abubu_divergence(int which_, sampler2D v_) { return abubu_divergence(which_, v_, 0); }

// What a cell passes on through the face before it, with van Leer's monotonised central limiter. A boundary behind it is
// only half a cell away, which halves that bound.
vec4 abubu_passed(vec4 own_, abubu_Face behind_, vec4 ahead_) {
  vec4 back_ = -behind_.rise_, most_ = min((behind_.inner_ ? 2.0 : 1.0) * abs(back_), 2.0 * abs(ahead_));
  return own_ + 0.25 * (sign(back_) + sign(ahead_)) * min(most_, 0.5 * abs(back_ + ahead_));
}

// What leaves through one face at the outward speed `speed_`. A boundary is open only where it holds a value. That value
// flows in, and what flows out is extrapolated from inside, though never past 0.
vec4 abubu_outflow(int which_, sampler2D t_, abubu_Face face_, abubu_Face opposite_, ivec3 normal_, float speed_) {
  vec4 own_ = here(t_), other_ = abubu_offset(t_, normal_);
  vec4 entering_ = abubu_passed(other_, abubu_across(which_, t_, normal_, normal_, vec4(0.0)), own_ - other_);
  if (face_.inner_) return speed_ * (speed_ > 0.0 ? abubu_passed(own_, opposite_, face_.rise_) : entering_);
  vec4 leaving_ = own_ - 0.5 * opposite_.rise_;
  leaving_ *= vec4(equal(sign(leaving_), sign(own_)));
  return mix(vec4(0.0), speed_ * (speed_ > 0.0 ? leaving_ : own_ + 0.5 * face_.rise_), face_.held_);
}

// dx ∂(v t)/∂x along an axis, with the velocities on the upper and the lower face.
vec4 abubu_carried(int which_, sampler2D t_, ivec3 axis_, vec2 velocity_) {
  abubu_Face up_ = abubu_across(which_, t_, ivec3(0), axis_, vec4(0.0));
  abubu_Face down_ = abubu_across(which_, t_, ivec3(0), -axis_, vec4(0.0));
  return abubu_outflow(which_, t_, up_, down_, axis_, velocity_.x)
      + abubu_outflow(which_, t_, down_, up_, -axis_, -velocity_.y);
}

// A velocity with no value of its own on a boundary is extrapolated to it.
float abubu_speed(int which_, sampler2D v_, int first_, ivec3 normal_) {
  int channel_ = abubu_component(first_, normal_);
  float own_ = here(v_)[channel_], inner_ = abubu_offset(v_, -normal_)[channel_];
  return abubu_onFace(which_, v_, first_, normal_, inside(-normal_) ? 1.5 * own_ - 0.5 * inner_ : own_);
}

// `which_` has the numbers of the carried sampler and of the velocity's.
vec4 abubu_advect(ivec2 which_, sampler2D t_, sampler2D v_, int first_) {
#define ABUBU_SPEEDS(axis_) vec2(abubu_speed(which_.y, v_, first_, axis_), abubu_speed(which_.y, v_, first_, -axis_))
#define ABUBU_BY_FIELD(axis_) abubu_carried(which_.x, t_, axis_, ABUBU_SPEEDS(axis_))
  vec4 sum_ = ABUBU_SUM(ABUBU_BY_FIELD);
  return inside() ? sum_ * (1.0 / GRID_DX) : vec4(0.0);
}

vec4 abubu_advect(ivec2 which_, sampler2D t_, sampler2D v_) { return abubu_advect(which_, t_, v_, 0); }

vec4 abubu_advect(ivec2 which_, sampler2D t_, vec3 v_) {
#define ABUBU_BY_WIND(axis_) abubu_carried(which_.x, t_, axis_, vec2(dot(v_, vec3(axis_))))
  vec4 sum_ = ABUBU_SUM(ABUBU_BY_WIND);
  return inside() ? sum_ * (1.0 / GRID_DX) : vec4(0.0);
}

#ifdef ABUBU_GRADIENT
// ∇t of one channel, from 0 to 3, or else of the first.
vec3 ABUBU_GRADIENT(sampler2D t_, int channel_) { return abubu_gradient(-1, t_, channel_); }
vec3 ABUBU_GRADIENT(sampler2D t_) { return abubu_gradient(-1, t_); }
#endif

#ifdef ABUBU_DIVERGENCE
// ∇·v in flux form. The components of v lie in successive channels, from `first_` or else from 0.
float ABUBU_DIVERGENCE(sampler2D v_, int first_) { return abubu_divergence(-1, v_, first_); }
float ABUBU_DIVERGENCE(sampler2D v_) { return abubu_divergence(-1, v_); }
#endif

#ifdef ABUBU_ADVECT
// ∇·(v t) of all four channels in flux form, with a velocity that is a texture, as above, or the same in all cells.
vec4 ABUBU_ADVECT(sampler2D t_, sampler2D v_, int first_) { return abubu_advect(ivec2(-1), t_, v_, first_); }
vec4 ABUBU_ADVECT(sampler2D t_, sampler2D v_) { return abubu_advect(ivec2(-1), t_, v_); }
vec4 ABUBU_ADVECT(sampler2D t_, vec3 v_) { return abubu_advect(ivec2(-1), t_, v_); }
#endif
