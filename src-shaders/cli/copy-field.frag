// Copies a field, however it is stored, into a texture on its grid.
#include <abubu/stencil.glsl>
float source(ivec3 cell);
out float copy;

void main() { copy = source(cell()); }
