// Keeps a copy of a field.
#include <abubu/stencil.glsl>

float source(ivec3 cell);

out float kept;

void main() { kept = source(cell()); }
