// Each row holds one transform's images and their points. The rows after those hold the points' random numbers.
#include "xform.glsl"

out vec4 image;

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy);
  int beyond = texel.y - textureSize(xforms, 0).y;
  stream = hash(uint(texel.x));
  float x = random();
  vec2 point = 4.0 * vec2(x, random()) - 2.0;
  if (beyond < 0) image = vec4(transformed(texel.y, vec3(point, 0.0)).xy, point);
  for (int i = 0; i <= beyond; i++) image = vec4(random());
}
