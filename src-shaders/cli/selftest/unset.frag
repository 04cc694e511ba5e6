#version 300 es
// Counts in a local, an array, a global and an output, none of which it has set.
precision highp float;
uniform int times;
out vec4 counts;
float global;

void main() {
  float local, array[2];
  for (int i = 0; i < times; i++) {
    local += 1.0;
    array[i % 2] += 1.0;
    global += 1.0;
    counts.a += 1.0;
  }
  counts.rgb = vec3(local, array[0] + array[1], global);
}
