// Copies a picture. From one of twice the size, interpolation gives the mean of four pixels.
uniform sampler2D canvas;
in vec2 cc;
out vec4 colour;

void main() { colour = vec4(texture(canvas, cc).rgb, 1.0); }
