// Adds one step's sums to those of the whole run.
uniform sampler2D recent;
out vec4 sum;

void main() { sum = texelFetch(recent, ivec2(gl_FragCoord.xy), 0); }
