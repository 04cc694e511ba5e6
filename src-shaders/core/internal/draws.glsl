// The generator behind random.glsl and the noise of models. The host's RandomDraws gives the same numbers.
#ifndef ABUBU_DRAWS
#define ABUBU_DRAWS

// The constants are those of Chris Wellons's lowbias32.
uint abubu_scramble(uint x_) {
  x_ = (x_ ^ (x_ >> 16)) * 0x7feb352du;
  x_ = (x_ ^ (x_ >> 15)) * 0x846ca68bu;
  return x_ ^ (x_ >> 16);
}

// Uniform in (0, 1). The key is a function of the seed and the step.
float abubu_draw(uvec2 key_, int index_, int stream_) {
  uint bits_ = abubu_scramble(abubu_scramble(uint(index_) ^ key_.x) + key_.y + uint(stream_) * 0x9e3779b9u);
  return (float(bits_ >> 9) + 0.5) * (1.0 / 8388608.0);
}

#endif
