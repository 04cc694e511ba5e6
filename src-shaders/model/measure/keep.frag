// Keeps a copy of a sheet's field, four cells a texel.
vec4 abubu_four_source(ivec3 cell);

out vec4 kept;

void main() { kept = abubu_four_source(ivec3(4 * int(gl_FragCoord.x), gl_FragCoord.y, 0)); }
