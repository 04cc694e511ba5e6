// Copies one cell of up to 16 fields into four texels. INPUTS declares the fields, and VALUES lists 16 numbers.
INPUTS

uniform ivec3 cell;
out vec4 values;

void main() { values = mat4(VALUES)[int(gl_FragCoord.x)]; }
