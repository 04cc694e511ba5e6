// Gives 1 where derivatives are what quads.glsl needs: taken row by row and column by column, in squares that start at
// even coordinates. OpenGL 3.3 also allows one derivative for the whole square.
out float exact;

void main() {
  vec2 at = floor(gl_FragCoord.xy), first = 2.0 * floor(0.5 * at);
  float value = at.x * at.x * at.y * at.y;
  exact = float(vec2(dFdx(value), dFdy(value)) == (2.0 * first + 1.0) * at.yx * at.yx);
}
