// llvmpipe gives all of a shader's loops one budget, and runs each only once when it is spent. See LoopGuard.
layout(binding = 0, offset = 0) uniform atomic_uint abubu_cutShort;
uniform int abubu_two = 2; // Not a constant, or the loop would be unrolled.

void abubu_checkLoops() {
  int count_ = 1;
  for (int i_ = 0; i_ < abubu_two; i_++) count_ *= 3;
  if (count_ != 9) atomicCounterIncrement(abubu_cutShort);
}

void main() {
  abubu_main();
  abubu_checkLoops();
}
