// Random numbers as a function of (seed, step, particle), by the PCG hash of Jarzynski and Olano 2020.
uniform uvec2 seed;
uniform uint stepNumber;

uint scramble(uint state) {
  uint word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

uint advanced(uint state) { return state * 747796405u + 2891336453u; }
uint hash(uint value) { return scramble(advanced(value)); }

uint streamOf(uint particle) { return hash(particle + hash(stepNumber + hash(seed.x + hash(seed.y)))); }

// Returns a number in [0, 1).
float nextRandom(inout uint stream) {
  stream = advanced(stream);
  return float(scramble(stream) >> 8u) / 16777216.0;
}
