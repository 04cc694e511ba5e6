// A copy that needs no raster units, of which data-centre cards have few.
layout(local_size_x = 256) in;
readonly buffer Source { vec4 source[]; };
writeonly buffer Copied { vec4 copied[]; };

void main() { copied[gl_GlobalInvocationID.x] = source[gl_GlobalInvocationID.x]; }
