// Adds up an array, within each work group in shared memory, and across the groups by an atomic operation.
layout(local_size_x = 64) in;
readonly buffer Values { int values[]; };
buffer Total { int total; };
shared int part[64];

void main() {
  uint i = gl_LocalInvocationID.x;
  part[i] = values[gl_GlobalInvocationID.x];
  for (uint gap = 32u; gap > 0u; gap /= 2u) {
    barrier();
    if (i < gap) part[i] += part[i + gap];
  }
  if (i == 0u) atomicAdd(total, part[0]);
}
