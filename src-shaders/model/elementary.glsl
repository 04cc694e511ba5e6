// What model.glsl and complex.glsl share: functions that keep their relative accuracy on every driver.
// OpenGL bounds only the absolute error of sin, and of log near 1, and lets atan have four digits.
#pragma once

// The smaller of |z.x| and |z.y| over the larger, or 0 at the origin. A NaN stays one, which min and max do not promise.
float abubu_slope(vec2 z_) {
  vec2 sorted_ = abs(z_.y) > abs(z_.x) ? abs(z_) : abs(z_.yx);
  sorted_ *= sorted_.y > 1e37 ? 0.0625 : 1.0; // The reciprocal of a larger divisor would be flushed to 0.
  return sorted_.x == sorted_.y ? sign(sorted_.y) : sorted_.x / sorted_.y;
}

// The angle of z in (-pi, pi]. The coefficients are those of atanf in Moshier's Cephes.
float abubu_angle(vec2 z_) {
  float slope_ = abubu_slope(z_);
  bool far_ = slope_ > 0.41421356;
  float t_ = far_ ? (slope_ - 1.0) / (slope_ + 1.0) : slope_, s_ = t_ * t_;
  float angle_ = t_ + t_ * s_ * (((0.0805374449538 * s_ - 0.138776856032) * s_ + 0.199777106478) * s_ - 0.333329491539);
  if (far_) angle_ += 0.785398163;
  if (abs(z_.y) > abs(z_.x)) angle_ = 1.57079633 - angle_;
  if (z_.x < 0.0) angle_ = 3.14159265 - angle_;
  return z_.y < 0.0 ? -angle_ : angle_;
}

// log(1 + x) for |x| < 0.25.
float abubu_logSeries(float x_) {
  float t_ = x_ / (2.0 + x_), s_ = t_ * t_;
  return 2.0 * t_ * (1.0 + s_ * (1.0 / 3.0 + s_ * (0.2 + s_ * (1.0 / 7.0))));
}

float abubu_log(float x_) { return abs(x_ - 1.0) < 0.25 ? abubu_logSeries(x_ - 1.0) : log(x_); }

float abubu_log1p(float x_) { return abs(x_) < 0.25 ? abubu_logSeries(x_) : log(1.0 + x_); }

float abubu_sin(float x_) {
  float s_ = x_ * x_;
  return abs(x_) < 0.25 ? x_ * (1.0 - s_ * (1.0 / 6.0 - s_ * (1.0 / 120.0))) : sin(x_);
}

// (cos x, sin x).
vec2 abubu_turn(float x_) { return vec2(cos(x_), abubu_sin(x_)); }
