// What the two passes that colour a Plot3D share.
#include "scene.glsl"
uniform sampler2D hits, strands, colours;
uniform vec2 range; // the value at the colormap's start, and 1 / its span
uniform vec3 nonFinite, background;
uniform float opacity;
in vec2 cc;
out vec4 colour;

vec3 colourOf(float place) { return textureLod(colours, vec2(clamp(place, 0.0, 1.0), 0.5), 0.0).rgb; }

// Returns the colour and the distance of this pixel's filament, as filament.frag packed them.
vec4 filament() {
  float both = texelFetch(strands, ivec2(gl_FragCoord.xy), 0).r;
  float nearness = floor(both / 256.0), facing = (both - 256.0 * nearness) / 255.0;
  vec3 red = vec3(0.9, 0.1, 0.12) * (0.35 + 0.65 * facing) + 0.3 * pow(max(facing, 1e-3), 24.0);
  return vec4(red, both > 0.0 ? farthest * (1.0 - nearness / 65535.0) : 2.0 * farthest);
}
