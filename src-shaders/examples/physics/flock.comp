// The passes of a flock's step, chosen by PASS. Lengths are in cells, whose side is the radius within which birds align.
#include <abubu/random.glsl>
layout(local_size_x = 64) in;

struct Bird { vec2 place, heading; };
buffer Birds { Bird birds[]; };

// Each cell holds a chain of its birds. A link is a bird's index plus 1, and 0 ends the chain.
buffer Heads { uint heads[]; };
buffer Links { uint links[]; };
buffer Turned { vec2 turned[]; };

uniform ivec2 size;
uniform float noise, speed;

int cellIndex(ivec2 at) { return (at.x + size.x) % size.x + size.x * ((at.y + size.y) % size.y); }

#if PASS == 3
layout(r32f) uniform writeonly image2D density;
#endif

void main() {
  uint i = gl_GlobalInvocationID.x;
#if PASS == 0 // Chain each bird to its cell.
  links[i] = atomicExchange(heads[cellIndex(ivec2(birds[i].place))], i + 1u);
#elif PASS == 1 // Turn it. A chain's order differs from run to run, so the sum is of integers, which no order changes.
  Bird own = birds[i];
  ivec2 sum = ivec2(0);
  for (int k = 0; k < 9; k++) {
    ivec2 beside = ivec2(k % 3, k / 3) - 1;
    for (uint j = heads[cellIndex(ivec2(own.place) + beside)]; j != 0u; j = links[j - 1u]) {
      vec2 gap = vec2(beside) + fract(birds[j - 1u].place) - fract(own.place);
      if (dot(gap, gap) < 1.0) sum += ivec2(round(birds[j - 1u].heading * 65536.0));
    }
  }
  vec2 mean = sum == ivec2(0) ? own.heading : normalize(vec2(sum));
  float turn = 6.2831853 * noise * (randomUniform(0) - 0.5);
  turned[i] = mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * mean;
#elif PASS == 2 // Move it, now that no other bird needs its old place.
  vec2 place = mod(birds[i].place + speed * turned[i], vec2(size));
  birds[i] = Bird(mix(max(place, 0.0), vec2(0.0), greaterThanEqual(place, vec2(size))), turned[i]); // mod may round up.
#else // Count the birds of each cell.
  float count = 0.0;
  for (uint j = heads[cellIndex(cell().xy)]; j != 0u; j = links[j - 1u]) count++;
  imageStore(density, cell().xy, vec4(count));
#endif
}
