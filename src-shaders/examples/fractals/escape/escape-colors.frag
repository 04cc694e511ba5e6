// Shows stored colours as they are.
#include "../common/resample.glsl"

uniform sampler2D colours;

vec3 colourAt(ivec2 at) { return texelFetch(colours, at, 0).rgb; }
