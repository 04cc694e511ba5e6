// Evaluates FORMULA, a call of the stencil on u, in each cell.
#include <abubu/random.glsl>
#include <abubu/stencil.glsl>
uniform sampler2D u;
out float value;

void main() { value = (FORMULA).r; }
