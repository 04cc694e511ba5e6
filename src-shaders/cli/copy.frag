// The least that a pass can do, as a yardstick for benchmarks.
uniform sampler2D source;
in vec2 cc;
out vec4 copied;

void main() { copied = texture(source, cc); }
