#include <abubu/stencil.glsl>
uniform sampler2D state; // Re A, Im A
out float amplitude;

void main() { amplitude = length(here(state).xy); }
