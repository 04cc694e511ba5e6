// As keep.frag, for seven fields at once.
vec4 abubu_four_source0(ivec3 cell);
vec4 abubu_four_source1(ivec3 cell);
vec4 abubu_four_source2(ivec3 cell);
vec4 abubu_four_source3(ivec3 cell);
vec4 abubu_four_source4(ivec3 cell);
vec4 abubu_four_source5(ivec3 cell);
vec4 abubu_four_source6(ivec3 cell);

out vec4 kept0, kept1, kept2, kept3, kept4, kept5, kept6;

void main() {
  ivec3 cell = ivec3(4 * int(gl_FragCoord.x), gl_FragCoord.y, 0);
  kept0 = abubu_four_source0(cell);
  kept1 = abubu_four_source1(cell);
  kept2 = abubu_four_source2(cell);
  kept3 = abubu_four_source3(cell);
  kept4 = abubu_four_source4(cell);
  kept5 = abubu_four_source5(cell);
  kept6 = abubu_four_source6(cell);
}
