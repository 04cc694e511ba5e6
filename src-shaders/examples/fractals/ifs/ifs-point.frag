// Counts a point, under additive blending.
out vec4 hit;

void main() { hit = vec4(1.0); }
