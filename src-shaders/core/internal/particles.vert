// A triangle round each particle's disc. A point would have a greatest size, and may vanish when its centre leaves the picture.
uniform sampler2D places, colours;
uniform vec2 pixels;
uniform float radius;
uniform bool mapped;
uniform vec3 ink;
flat out vec2 centre;
flat out vec3 shade;

void main() {
  const vec2 CORNERS[3] = vec2[3](vec2(-1.7321, -1.0), vec2(1.7321, -1.0), vec2(0.0, 2.0));
  int index = gl_VertexID / 3, across = textureSize(places, 0).x;
  vec4 place = texelFetch(places, ivec2(index % across, index / across), 0);
  centre = place.xy * pixels;
  shade = mapped ? textureLod(colours, vec2(clamp(place.z, 0.0, 1.0), 0.5), 0.0).rgb : ink;
  vec2 at = centre + (radius + 0.5) * CORNERS[gl_VertexID % 3];
  gl_Position = vec4(place.w > 0.0 ? 2.0 * at / pixels - 1.0 : vec2(-2.0), 0.0, 1.0);
}
