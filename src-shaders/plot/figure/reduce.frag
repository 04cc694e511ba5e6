// Reduces a picture: each pixel is the mean of the texels under it, weighted by the area that they share.
uniform sampler2D source;
uniform vec2 pixels;
out vec4 colour;

void main() {
  ivec2 size = textureSize(source, 0);
  vec2 from = floor(gl_FragCoord.xy) * vec2(size) / pixels, to = from + vec2(size) / pixels;
  ivec2 stride = ivec2(to - from) / 32 + 1;
  vec4 sum = vec4(0.0);
  float total = 0.0;
  for (int j = int(from.y); float(j) < to.y; j += stride.y) {
    for (int i = int(from.x); float(i) < to.x; i += stride.x) {
      vec2 overlap = min(to, vec2(i + 1, j + 1)) - max(from, vec2(i, j));
      sum += overlap.x * overlap.y * texelFetch(source, min(ivec2(i, j), size - 1), 0);
      total += overlap.x * overlap.y;
    }
  }
  colour = sum / total;
}
