// Lays a colour over the picture through a coverage mask.
uniform sampler2D coverage;
uniform vec3 ink;
out vec4 colour;

void main() { colour = vec4(ink, texelFetch(coverage, ivec2(gl_FragCoord.xy), 0).r); }
