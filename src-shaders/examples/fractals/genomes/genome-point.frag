// Adds a point's colour to its pixel. Alpha counts the points.
flat in vec4 tint;
out vec4 sum;

void main() { sum = tint; }
