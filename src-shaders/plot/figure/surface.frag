// Colours a surface by its height, with light shading that leaves level ground the colormap's own colour.
uniform sampler2D colours;
uniform vec2 shades; // the places on the colormap of the floor and of the ceiling
uniform vec3 light, nonFinite, masked;
in float level;
in vec3 normal;
flat in float state;
out vec4 colour;

void main() {
  float lit = 1.0 + 0.35 * (dot(normalize(normal), light) - light.z);
  vec3 own = min(texture(colours, vec2(clamp(mix(shades.x, shades.y, level), 0.0, 1.0), 0.5)).rgb * lit, 1.0);
  colour = vec4(state == 0.0 ? own : state == 1.0 ? masked : nonFinite, 1.0);
}
