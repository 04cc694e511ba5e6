// The packing functions of GLSL ES 300, which GLSL 330 lacks.
uint abubu_toHalf(float value_) {
  uint bits_ = floatBitsToUint(value_), size_ = bits_ & 0x7fffffffu, sign_ = (bits_ >> 16) & 0x8000u;
  if (size_ > 0x7f800000u) return sign_ | 0x7e00u;
  if (size_ >= 0x477ff000u) return sign_ | 0x7c00u;                              // 65520 and up round to infinity
  if (size_ < 0x38800000u) return sign_ | uint(roundEven(abs(value_) * 16777216.0)); // subnormal: units of 2^-24
  return sign_ | ((size_ - 0x38000000u + 0xfffu + ((size_ >> 13) & 1u)) >> 13);
}

float abubu_fromHalf(uint bits_) {
  uint size_ = bits_ & 0x7fffu, sign_ = (bits_ & 0x8000u) << 16;
  uint wide_ = size_ < 0x400u ? floatBitsToUint(float(size_) / 16777216.0)
      : (size_ << 13) + (size_ >= 0x7c00u ? 0x70000000u : 0x38000000u);
  return uintBitsToFloat(sign_ | wide_);
}

uint abubu_es_packHalf2x16(vec2 v_) { return abubu_toHalf(v_[0]) | (abubu_toHalf(v_[1]) << 16); }

vec2 abubu_es_unpackHalf2x16(uint p_) { return vec2(abubu_fromHalf(p_ & 0xffffu), abubu_fromHalf(p_ >> 16)); }

uint abubu_es_packUnorm2x16(vec2 v_) {
  uvec2 q_ = uvec2(round(clamp(v_, 0.0, 1.0) * 65535.0));
  return q_[0] | (q_[1] << 16);
}

vec2 abubu_es_unpackUnorm2x16(uint p_) { return vec2(p_ & 0xffffu, p_ >> 16) / 65535.0; }

uint abubu_es_packSnorm2x16(vec2 v_) {
  uvec2 q_ = uvec2(ivec2(round(clamp(v_, -1.0, 1.0) * 32767.0)));
  return (q_[0] & 0xffffu) | (q_[1] << 16);
}

vec2 abubu_es_unpackSnorm2x16(uint p_) {
  return clamp(vec2(int(p_ << 16) >> 16, int(p_) >> 16) / 32767.0, -1.0, 1.0);
}
