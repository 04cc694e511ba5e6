// Draws a point of the plane as one pixel.
uniform vec2 centre, pixels;
uniform float pixelsPerUnit;

// The point is moved to its pixel's middle, because a driver could round a point near an edge into the next pixel.
void drawPoint(vec2 at) {
  vec2 pixel = floor((at - centre) * pixelsPerUnit + 0.5 * pixels) + 0.5;
  gl_Position = vec4(2.0 * pixel / pixels - 1.0, 0.0, 1.0);
  gl_PointSize = 1.0;
}
